"""Writes down who changed a grade, or a rule that grades depend on. `corrections.changes` reads it."""

import sqlalchemy as sa

from grader.course.access import Actor
from grader.course.folder import Course
from grader.course.schema import grade_log


def log_change(
    course: Course,
    db: sa.Connection,
    actor: Actor,
    action: str,
    assignment: str,
    comment: str,
    **cell: str | float | None,
) -> None:
    """`cell` is any of: student, item, and the points before and after."""
    assert actor is not None
    entry = {"time": course.now(), "actor": actor.id, "action": action, "assignment": assignment}
    db.execute(grade_log.insert().values(comment=comment, **entry, **cell))
