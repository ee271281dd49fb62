import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import timedelta

import pytest

from grader.course import throttle
from grader.course.assignments import extend
from grader.course.errors import CourseError, NotAllowedError, TooFastError
from grader.course.policy import Extension
from grader.course.progress import assignment_progress, practice_scores
from grader.course.submissions import get_submission, list_submissions
from grader.course.submitting import QUEUE_SHARE, submit
from grader.grading import Source
from tests.course.helpers import DAY, DUE, GAUSS, START, assign, graded, new_code, right, scored, wrong


def at_once(count, call):
    barrier = threading.Barrier(count)

    def run(_):
        barrier.wait()
        with suppress(NotAllowedError):
            return call()

    with ThreadPoolExecutor(count) as threads:
        return list(threads.map(run, range(count)))


def test_wrong_then_right(course, ada):
    assign(course)
    first, second = graded(course, ada, wrong()), graded(course, ada, right())
    detail = get_submission(course, ada, first)
    assert (detail.source, detail.report.mistake) == (wrong(), "no_pivoting")
    assert [one.id for one in list_submissions(course, ada, "hw1", GAUSS)] == [second, first]
    assert assignment_progress(course, ada, "hw1").points == 10


def test_a_submission_is_stored_before_any_worker_hears_of_it(course, ada):
    assign(course)
    heard = []
    course.queue_listeners.append(lambda number: heard.append(get_submission(course, ada, number)))
    course.queue_listeners.append(lambda number: 1 / 0)
    number = submit(course, ada, "hw1", GAUSS, right())
    ((detail, stored),) = [(one, one.submission) for one in heard]
    assert (stored.id, stored.status, stored.submitted_at, detail.source) == (
        number,
        "queued",
        START,
        right(),
    )
    assert assignment_progress(course, ada, "hw1").items[0].pending


def test_the_seed_follows_the_student_and_the_code(course, ada, bo):
    assign(course)
    calls = [(ada, right(), "hw1"), (ada, right(), None), (bo, right(), "hw1"), (ada, wrong(), "hw1")]
    seeds = [get_submission(course, call[0], graded(course, *call)).report.seed for call in calls]
    assert seeds[0] == seeds[1]
    assert len(set(seeds)) == 3


def test_parallel_submissions_cannot_pass_the_attempt_limit(course, ada):
    assign(course, attempts=3)
    numbers = at_once(12, lambda: submit(course, ada, "hw1", GAUSS, new_code()))
    assert len(list(filter(None, numbers))) == len(list_submissions(course, ada, "hw1")) == 3


@pytest.mark.parametrize("token", ["click", None])
def test_a_double_click_is_one_submission_even_on_the_last_attempt(course, ada, token):
    assign(course, attempts=1)
    source = new_code()
    numbers = at_once(6, lambda: submit(course, ada, "hw1", GAUSS, source, token=token))
    assert numbers == [list_submissions(course, ada, "hw1")[0].id] * 6


def test_a_token_never_swallows_other_code_or_another_student(course, ada, bo):
    assign(course)
    one, other = new_code(), new_code()
    calls = [(ada, one, "t"), (ada, other, "t"), (bo, one, "t"), (ada, one, "t"), (ada, one, "new")]
    numbers = [submit(course, who, "hw1", GAUSS, source, token=token) for who, source, token in calls]
    assert numbers[3] == numbers[0]
    assert len(set(numbers)) == 4


def test_closing_includes_its_minute_and_an_extension_opens_again(course, teacher, ada, clock):
    assign(course)
    clock.time = DUE + timedelta(seconds=59)
    submit(course, ada, "hw1", GAUSS, new_code())
    clock.time += timedelta(seconds=1)
    with pytest.raises(NotAllowedError, match="closed on Sun 22 Mar 2026, 13:00 CET"):
        submit(course, ada, "hw1", GAUSS, new_code())
    extend(course, teacher, "hw1", "ada", Extension(DUE + DAY))
    submit(course, ada, "hw1", GAUSS, new_code())
    assert [one.late_days for one in list_submissions(course, ada, "hw1")] == [0, 0]


def test_a_syntax_error_uses_no_limited_attempt(course, ada):
    assign(course, attempts=1)
    assign(course, "free")
    broken = Source.from_text("def gauss_solve(A, b)\n    return b")
    with pytest.raises(CourseError, match=r"(?s)Syntax error in line 1.*No attempt was used"):
        submit(course, ada, "hw1", GAUSS, broken)
    assert list_submissions(course, ada, "hw1") == []
    graded(course, ada, right())
    graded(course, ada, broken, "free")


def test_the_rate_is_limited_for_each_student(course, ada, bo, clock):
    assign(course)
    for _ in range(throttle.SUBMISSIONS.times):
        scored(course, ada, 0)
    with pytest.raises(TooFastError, match="60 seconds"):
        scored(course, ada, 0)
    scored(course, bo, 0)
    clock.time += timedelta(minutes=1)
    scored(course, ada, 0)


def test_one_student_cannot_fill_the_queue(course, ada, bo):
    for _ in range(QUEUE_SHARE):
        submit(course, ada, None, GAUSS, new_code())
    with pytest.raises(TooFastError, match="waiting"):
        submit(course, ada, None, GAUSS, new_code())
    assert submit(course, bo, None, GAUSS, new_code())


def test_an_empty_editor_costs_no_attempt(course, ada):
    assign(course)
    with pytest.raises(CourseError, match="no code"):
        submit(course, ada, "hw1", GAUSS, Source.from_text(" \n"))
    assert list_submissions(course, ada, "hw1") == []


def test_practice_earns_no_points(course, ada):
    assign(course)
    for score in (0.5, 0.75, 0.25):
        scored(course, ada, score, None)
    assert practice_scores(course, ada) == {GAUSS: 0.75}
    assert assignment_progress(course, ada, "hw1").items[0].points is None
