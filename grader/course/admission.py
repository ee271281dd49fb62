"""Whether a submission is taken in, and its first row. Call with the student's row locked."""

from typing import Any

import sqlalchemy as sa

from grader.course import policy, throttle
from grader.course.access import Person
from grader.course.assignments import require_item, visible_assignment
from grader.course.errors import NotAllowedError
from grader.course.folder import Course
from grader.course.policy import Assignment
from grader.course.schema import contents, submissions
from grader.course.times import show_time

USES_AN_ATTEMPT = submissions.c.status.in_(["queued", "graded"])


def assignment_with(
    course: Course, db: sa.Connection, me: Person, assignment_id: str | None, item: str
) -> Assignment | None:
    """The assignment as it stands for this person, or None for practice."""
    if assignment_id is None:
        return None
    assignment = visible_assignment(course, db, me, assignment_id)
    require_item(assignment, item)
    return assignment


def attempts_of(me: Person, assignment: Assignment | None, item: str) -> sa.ColumnElement[bool]:
    name = assignment.id if assignment else None
    return sa.and_(
        submissions.c.person == me.number, submissions.c.assignment == name, submissions.c.item == item
    )


def admit(course: Course, db: sa.Connection, me: Person, assignment: Assignment | None, item: str) -> None:
    """Instructors may try an assignment at any time; their work is in no gradebook."""
    if assignment and not me.is_instructor:
        if policy.phase(assignment, course.now()) == "closed":
            raise NotAllowedError(
                f"“{assignment.title}” closed on {show_time(assignment.closing, course.zone)}."
            )
        used = db.scalar(sa.select(sa.func.count()).where(attempts_of(me, assignment, item), USES_AN_ATTEMPT))
        if policy.attempts_left(assignment, used or 0) == 0:
            raise NotAllowedError(
                f"You have no attempts left for this exercise; it allows {assignment.attempts}."
            )
    throttle.spend(db, throttle.SUBMISSIONS, me.number, course.now())


def insert_submission(
    db: sa.Connection, person: Person, assignment: Assignment | None, work: Any, **columns: Any
) -> int:
    row = {"person": person.number, "assignment": assignment.id if assignment else None, **columns}
    number: int = db.execute(submissions.insert().returning(submissions.c.id), row).scalar_one()
    db.execute(contents.insert(), {"submission": number, "work": work})
    return number
