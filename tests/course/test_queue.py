import logging
import os
import signal
from dataclasses import replace
from datetime import timedelta

import pytest
import sqlalchemy as sa

from grader.course import pool, queue, schema
from grader.course.pool import Pool
from grader.course.progress import assignment_progress
from grader.course.queue_status import QueueStatus, queue_status
from grader.course.submissions import get_submission
from grader.course.submitting import submit
from grader.course.times import utc_now
from grader.course.turns import next_submissions
from grader.errors import GraderError
from grader.grading import Isolation, NotIsolatedError, Report, Source
from tests.course.helpers import DAY, GAUSS, assign, new_code, right, wait_until

REPORT = Report(GAUSS, 0.5, 1, 1, True, ())


def status(course, student, number):
    return get_submission(course, student, number).submission.status


@pytest.fixture
def number(course, ada):
    assign(course, attempts=1)
    return submit(course, ada, "hw1", GAUSS, right())


def test_a_repeated_message_is_harmless_and_the_log_tells_the_story(course, ada, caplog):
    caplog.set_level(logging.INFO, "grader")
    number = submit(course, ada, None, GAUSS, right())
    assert [queue.grade_submission(course, number) for _ in range(2)] == [True, False]
    assert [message.split()[:3] for message in caplog.messages] == [
        ["submission", f"{number}:", word] for word in ("stored", "claimed,", "graded,")
    ]


def test_a_lease_excludes_others_until_it_ends_and_only_one_result_is_stored(course, ada, number, clock):
    assert queue.claim(course, number, "slow")
    assert not queue.grade_submission(course, number)
    clock.time += queue.LEASE
    assert queue.claim(course, number, "second")
    queue.release(course, number, "slow", "too late to matter")
    assert next_submissions(course) == []
    assert [queue.finish(course, number, one) for one in (REPORT, replace(REPORT, score=0))] == [True, False]
    assert get_submission(course, ada, number).report == REPORT


def test_a_fault_of_ours_is_retried_and_uses_no_attempt(course, teacher, ada, number, clock, monkeypatch):
    def broken(*_, **__):
        raise GraderError("The sandbox is down.")

    with monkeypatch.context() as patch:
        patch.setattr(queue, "grade", broken)
        for _ in range(queue.MAX_TRIES - 1):
            assert not queue.grade_submission(course, number)
            clock.time += timedelta(minutes=1)
        assert queue_status(course, teacher).problems == ("The sandbox is down.",)
        queue.grade_submission(course, number)
    assert (status(course, ada, number), queue_status(course, teacher).failed) == ("failed", 1)
    assert assignment_progress(course, ada, "hw1").items[0].attempts_left == 1
    clock.time += 9 * DAY
    assert queue.retry_failed(course, teacher) == 1
    assert queue.grade_submission(course, number)
    assert assignment_progress(course, ada, "hw1").points == 10


def test_a_job_that_keeps_ending_its_workers_is_given_up_and_can_be_sent_again(course, ada, number, clock):
    for _ in range(queue.MAX_TRIES):
        assert queue.claim(course, number, "lost")
        clock.time += queue.LEASE
    assert queue.claim(course, number, "lost") is None
    assert status(course, ada, number) == "failed"
    assert submit(course, ada, "hw1", GAUSS, right()) != number


def test_another_version_of_the_suite_does_not_grade_until_a_restart(course, teacher, ada, number, caplog):
    with course.transaction(write=True) as db:
        db.execute(schema.submissions.update().values(suite_version=0))
    assert not queue.grade_submission(course, number)
    assert "version 0 of its suite" in queue_status(course, teacher).problems[0]
    queue.resume(course)
    assert f"submission {number}: moved from version 0" in caplog.text
    assert queue.grade_submission(course, number)


def test_students_take_turns_and_none_holds_two_workers(course, teacher, ada, bo, clock):
    first, second, his = (submit(course, who, None, GAUSS, new_code()) for who in (ada, ada, bo))
    assert next_submissions(course) == [first, his]
    assert next_submissions(course, besides={first}) == [his]
    queue.claim(course, first, "lease")
    assert next_submissions(course) == [his]
    clock.time += timedelta(seconds=3)
    assert queue_status(course, teacher) == QueueStatus(3, 1, 0, timedelta(seconds=3), None, ())
    queue.finish(course, first, REPORT)
    assert next_submissions(course) == [his, second]
    assert queue_status(course, teacher).typical_wait == timedelta(seconds=3)


def test_the_pool_resumes_wakes_on_submit_and_survives_a_killed_worker(course, ada, bo, monkeypatch, caplog):
    def tries(number):
        with course.transaction() as db:
            return db.scalar(sa.select(schema.jobs.c.tries).filter_by(submission=number))

    caplog.set_level(logging.INFO, "grader")
    monkeypatch.setattr(pool, "_LOOK_EVERY_SECONDS", 3600)  # so only being woken can explain a result
    course = replace(course, now=utc_now)
    interrupted = submit(course, ada, None, GAUSS, right())
    queue.claim(course, interrupted, "of the server that crashed")
    with Pool(course, workers=1) as running:
        wait_until(lambda: status(course, ada, interrupted) == "graded")
        slow = submit(
            course, bo, None, GAUSS, Source.from_text(f"import time\ntime.sleep(0.7)\n{right().text}")
        )
        wait_until(lambda: tries(slow) == 1)
        os.kill(running.process_ids[0], signal.SIGTERM)
        wait_until(lambda: status(course, bo, slow) == "graded")
    assert get_submission(course, bo, slow).report.passed
    assert f"submission {slow}: claimed, try 2" in caplog.text


def test_the_pool_does_not_start_where_code_cannot_be_confined(course, monkeypatch):
    monkeypatch.setattr(pool, "isolation", lambda: Isolation(False, "No Landlock."))
    with pytest.raises(NotIsolatedError):
        Pool(replace(course, allow_unisolated=False)).start()
