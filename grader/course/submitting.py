"""Handing in code, and the drafts that come before it."""

import logging
import secrets

import sqlalchemy as sa

from grader.course import queue
from grader.course.access import Actor, Person, as_member
from grader.course.admission import USES_AN_ATTEMPT, admit, assignment_with, attempts_of, insert_submission
from grader.course.disclosure import require_practice
from grader.course.errors import CourseError, TooFastError
from grader.course.folder import Course
from grader.course.items import find_item
from grader.course.policy import Assignment
from grader.course.schema import contents, drafts, jobs, submissions
from grader.grading import Source, derive_seed, suite_version
from grader.grading.finding import syntax_problem

QUEUE_SHARE = 10  # how many submissions of one student may wait at once

log = logging.getLogger(__name__)


def submit(
    course: Course,
    actor: Actor,
    assignment_id: str | None,
    exercise_id: str,
    source: Source,
    *,
    token: str | None = None,
) -> int:
    """Stores the code, queues it, and returns the submission's id. With no assignment it is practice.

    A repeat returns the first id and uses no attempt. It is the same code under the same `token`, or
    the same code as the actor's last attempt, which would only get the same grade.
    """
    exercise = course.catalogue.exercise(exercise_id)
    version = suite_version(exercise)
    key = course.seal(repr((token or secrets.token_hex(), assignment_id, exercise.id, source.digest)))
    unreadable = syntax_problem(source, exercise)
    with as_member(course, actor, write=True) as (db, me):
        assignment = assignment_with(course, db, me, assignment_id, exercise.id)
        if assignment is None:
            require_practice(course, db, me, exercise.id)
        if not any(cell.text.strip() for cell in source.cells):
            raise CourseError("There is no code to submit.")
        same = db.execute(submissions.select().filter_by(person=me.number, token=key)).first()
        if same and same.status != "failed":
            return same.id
        if repeated := _last_if_same(db, me, assignment, exercise.id, source, version):
            return repeated
        admit(course, db, me, assignment, exercise.id)
        if unreadable and assignment and assignment.attempts:
            raise CourseError(f"{unreadable}\nNo attempt was used.")
        waiting = len(
            db.scalars(sa.select(jobs.c.submission).join(submissions).filter_by(person=me.number)).all()
        )
        if waiting >= QUEUE_SHARE:
            raise TooFastError(f"{waiting} of your submissions are waiting. Try again when one is graded.")
        number = insert_submission(
            db,
            me,
            assignment,
            source.to_json(),
            item=exercise.id,
            token=secrets.token_hex() if same else key,
            submitted_at=course.now(),
            seed=submission_seed(course, me, exercise.id, source),
            suite_version=version,
            status="queued",
        )
        db.execute(jobs.insert().values(submission=number, turn=waiting, tries=0))
    log.info(
        "submission %d: stored for %s, %s in %s", number, me.id, exercise.id, assignment_id or "practice"
    )
    queue.announce(course, number)
    return number


def submission_seed(course: Course, student: Person, exercise_id: str, source: Source) -> int:
    return derive_seed(student.id, exercise_id, source.digest, secret=course.secret)


def save_draft(course: Course, actor: Actor, item: str, text: str) -> None:
    """One draft for each item, shared by practice and assignments. Only its author can read it."""
    Source.from_text(text)  # refuses what is too large to submit
    with as_member(course, actor, write=True) as (db, me):
        key = {"person": me.number, "item": find_item(course, item).id}
        db.execute(drafts.delete().filter_by(**key))
        db.execute(drafts.insert().values(**key, text=text, saved_at=course.now()))


def get_draft(course: Course, actor: Actor, item: str) -> str | None:
    with as_member(course, actor) as (db, me):
        return db.scalar(
            sa.select(drafts.c.text).filter_by(person=me.number, item=find_item(course, item).id)
        )


def _last_if_same(
    db: sa.Connection, me: Person, assignment: Assignment | None, item: str, source: Source, version: int
) -> int | None:
    query = (
        sa.select(submissions, contents.c.work)
        .join(contents)
        .where(attempts_of(me, assignment, item), USES_AN_ATTEMPT)
    )
    last = db.execute(
        query.order_by(submissions.c.submitted_at.desc(), submissions.c.id.desc()).limit(1)
    ).first()
    same = last and last.suite_version == version and Source.from_json(last.work).digest == source.digest
    return last.id if last and same else None
