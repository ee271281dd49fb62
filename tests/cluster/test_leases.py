from dataclasses import replace

import sqlalchemy as sa

from grader.course import leases, queue, schema
from grader.course.access import OPERATOR
from grader.course.people import add_person
from grader.course.submitting import submit
from grader.grading import Report
from tests.course.helpers import GAUSS, Clock, new_code, wait_until


def test_a_lease_is_renewed_for_as_long_as_grading_takes(course, monkeypatch):
    def lease_end():
        with course.transaction() as db:
            return db.scalar(sa.select(schema.jobs.c.not_before))

    def slow_grading(*_, **__):
        for _ in range(3):
            clock.time += 0.9 * leases.LEASE
            wait_until(lambda: lease_end() == clock.time + leases.LEASE)
            rivals.append(queue.claim(course, number, "a rival"))
        return Report(GAUSS, 1, 1, 1, True, ())

    clock, rivals = Clock(), []
    course = replace(course, now=clock)
    monkeypatch.setattr(leases, "_RENEW_EVERY_SECONDS", 0.01)
    monkeypatch.setattr(queue, "grade", slow_grading)
    number = submit(course, add_person(course, OPERATOR, "ada"), None, GAUSS, new_code())
    assert queue.grade_submission(course, number)
    assert rivals == [None] * 3
