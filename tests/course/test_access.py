from dataclasses import replace

import pytest

from grader.course import accounts, assignments, corrections, disclosure, gradebook, people, queue, roster
from grader.course.batches import record_batch
from grader.course.errors import NotAllowedError
from grader.course.insight import class_insight
from grader.course.policy import Extension
from grader.course.progress import assignment_progress, course_progress
from grader.course.queue_status import queue_status
from grader.course.roster_files import read_roster
from grader.course.submissions import get_submission, list_submissions
from grader.course.submitting import get_draft, save_draft, submit
from grader.grading import Source, answered, model_answer
from tests.course.helpers import DAY, DUE, GAUSS, START, assign, graded, new_code, right, scored, wrong

ROSTER = read_roster(b"id\nnew\n")
INSTRUCTORS_ACTIONS = [
    (accounts.invite,),
    (accounts.reset_password, "ada"),
    (assignments.save_assignments, []),
    (assignments.delete_assignment, "spare"),
    (assignments.extend, "hw1", "ada", Extension(DUE + DAY)),
    (assignments.list_extensions, "hw1"),
    (class_insight,),
    (corrections.override, "hw1", "ada", GAUSS, 10, "Well done"),
    (corrections.preview_regrade, "hw1"),
    (corrections.apply_regrade, corrections.Regrade("hw1", (), 0, {})),
    (corrections.change_log,),
    (gradebook.gradebook,),
    (people.list_people,),
    (people.add_person, "friend"),
    (people.set_active, "ada", True),
    (queue_status,),
    (queue.retry_failed,),
    (record_batch, "hw1", []),
    (roster.preview_roster, ROSTER),
    (roster.import_roster, ROSTER),
]


def test_only_an_instructor_can_take_an_instructors_action(course, teacher, ada):
    assign(course)
    assign(course, "spare")
    for action, *arguments in INSTRUCTORS_ACTIONS:
        for actor in (None, ada, replace(ada, role="instructor")):
            with pytest.raises(NotAllowedError):
                action(course, actor, *arguments)
        action(course, teacher, *arguments)


def test_a_visitor_runs_no_code(course):
    for call in (
        lambda: submit(course, None, None, GAUSS, new_code()),
        lambda: disclosure.try_example(course, None, GAUSS, new_code()),
        lambda: disclosure.require_own_code_run(course, None, GAUSS),
    ):
        with pytest.raises(NotAllowedError, match="Sign in"):
            call()


def test_a_student_cannot_reach_anothers_work(course, teacher, ada, bo):
    assign(course)
    number = scored(course, ada, 1)
    save_draft(course, ada, GAUSS, "mine \0 \ud800")
    for call in (
        lambda actor: get_submission(course, actor, number),
        lambda actor: list_submissions(course, actor, "hw1", student="ada"),
        lambda actor: course_progress(course, actor, student="ada"),
    ):
        assert call(ada) == call(teacher)
        with pytest.raises(NotAllowedError):
            call(bo)
    assert (list_submissions(course, bo, "hw1"), get_draft(course, bo, GAUSS)) == ([], None)
    assert get_draft(course, ada, GAUSS) == "mine \0 \ud800"


def test_an_unopened_assignment_is_out_of_reach(course, teacher, ada, clock):
    assign(course, opens=START + DAY)
    calls = (
        lambda actor: assignments.get_assignment(course, actor, "hw1"),
        lambda actor: assignment_progress(course, actor, "hw1"),
        lambda actor: submit(course, actor, "hw1", GAUSS, new_code()),
    )
    assert assignments.list_assignments(course, ada) == course_progress(course, ada) == []
    for call in calls:
        assert call(teacher)
        with pytest.raises(NotAllowedError, match="No assignment 'hw1' is open"):
            call(ada)
    clock.time += DAY
    assert all(call(ada) for call in calls)


@pytest.mark.parametrize("level", ["groups", "score", "none"])
def test_feedback_is_withheld_until_the_students_own_due_time(course, teacher, ada, clock, level):
    assign(course, feedback=level)
    assignments.extend(course, teacher, "hw1", "ada", Extension(DUE + DAY))
    number = graded(course, ada, wrong())
    full = get_submission(course, teacher, number).report
    failed = next(group for group in full.groups if group.failing_input)
    clock.time = DUE + DAY
    detail, (listed,) = get_submission(course, ada, number), list_submissions(course, ada, "hw1")
    for secret in (full.diagnosis, full.mistake, failed.message, failed.failing_input, full.seed):
        assert repr(secret) not in repr((detail, listed))
    shown = level != "none"
    assert listed.score == (full.score if shown else None)
    assert (course_progress(course, ada)[0].items[0].points is not None) == shown
    assert (detail.report is not None) == shown
    if shown:
        expected = [group.passed for group in full.groups] if level == "groups" else []
        assert [group.passed for group in detail.report.groups] == expected
    clock.time += DAY
    assert get_submission(course, ada, number).report == full


@pytest.mark.parametrize(
    ("rules", "free_after"),
    [
        ({"feedback": "score"}, DUE),
        ({"attempts": 2}, DUE + DAY),
        ({"attempts": 2, "opens": START + DAY}, DUE + DAY),
    ],
)
def test_practice_and_labs_are_no_back_door(course, ada, clock, rules, free_after):
    assign(course, closes=DUE + DAY, **rules)
    assert ("Homework" in disclosure.practice_refusal(course, ada, GAUSS)) == ("opens" not in rules)
    for clock.time in (START, free_after):
        with pytest.raises(NotAllowedError):
            submit(course, ada, None, GAUSS.upper(), new_code())
        with pytest.raises(NotAllowedError):
            disclosure.require_own_code_run(course, ada, GAUSS.upper())
    clock.time += DAY / 24
    assert disclosure.practice_refusal(course, ada, GAUSS) is None
    assert submit(course, ada, None, GAUSS, new_code())


def test_the_free_try_uses_no_attempt_and_runs_no_hidden_case(course, ada):
    assign(course, attempts=1, feedback="none")
    report = disclosure.try_example(course, ada, GAUSS, right())
    assert (report.passed, len(report.groups)) == (True, 1)
    assert assignment_progress(course, ada, "hw1").items[0].attempts_left == 1


def test_a_model_answer_waits_for_everyone_and_every_assignment(course, teacher, ada, bo, clock):
    def is_shown():
        try:
            return disclosure.model_answer(course, ada, GAUSS) == right().text
        except NotAllowedError:
            return False

    assign(course)
    clock.time = DUE + DAY
    assert not is_shown()
    assign(course, release_answers=True)
    assert is_shown()
    assignments.extend(course, teacher, "hw1", bo.id, Extension(closes=DUE + 2 * DAY))
    assert not is_shown()
    clock.time = DUE + 3 * DAY
    assert is_shown()
    assign(course, "exam", opens=DUE + 8 * DAY, due=DUE + 9 * DAY)
    assert not is_shown()
    assert disclosure.model_answer(course, teacher, GAUSS)


def test_a_model_answer_does_not_give_away_an_exercise_that_it_builds_on(course, ada, clock):
    outer, inner = next(
        (exercise.id, other.id)
        for exercise in course.catalogue
        for other in answered(Source.from_text(model_answer(exercise)), course.catalogue)
        if other != exercise
    )
    assign(course, points={outer: 1}, release_answers=True)
    clock.time = DUE + DAY
    assert f"def {inner}(" in disclosure.model_answer(course, ada, outer)
    assign(course, "hw2", points={inner: 1}, due=DUE + 9 * DAY)
    with pytest.raises(NotAllowedError):
        disclosure.model_answer(course, ada, outer)
