"""Reads submissions, with whatever is withheld from the reader already taken out."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

import sqlalchemy as sa

from grader.byhand import Marking
from grader.course import policy
from grader.course.access import Actor, Person, as_member, person_from, subject
from grader.course.assignments import assignments_for
from grader.course.disclosure import shown_report
from grader.course.errors import NotAllowedError
from grader.course.fields import id_key
from grader.course.folder import Course
from grader.course.items import is_by_hand
from grader.course.policy import Assignment, Feedback
from grader.course.schema import contents, people, submissions
from grader.grading import Report, Source

Answers = dict[str, str | list[list[str]]]
# "failed" is a fault of the grader; "revealed" is a by-hand variant given up for its worked solution.
# Neither has a score or uses an attempt.
Status = Literal["queued", "graded", "failed", "revealed"]


@dataclass(frozen=True)
class Submission:
    id: int
    student: str
    assignment: str | None  # None for practice
    item: str
    submitted_at: datetime
    status: Status
    late_days: int
    feedback: Feedback  # how much the reader is shown
    score: float | None  # from 0 to 1, before any late penalty; None if there is none or it is withheld
    diagnosis: str | None


@dataclass(frozen=True)
class SubmissionDetail:
    """Code has `source`, and a by-hand problem `answers`. The result is None until it may be shown."""

    submission: Submission
    source: Source | None = None
    report: Report | None = None
    answers: Answers | None = None
    marking: Marking | None = None


def list_submissions(
    course: Course,
    actor: Actor,
    assignment_id: str | None,
    item: str | None = None,
    *,
    student: str | None = None,
) -> list[Submission]:
    """One person's, newest first; with no assignment, their practice. Only an instructor can name another."""
    with as_member(course, actor) as (db, me):
        owner = subject(db, me, student)
        query = submissions.select().filter_by(
            person=owner.number, assignment=assignment_id and id_key(assignment_id)
        )
        query = query.filter_by(item=item) if item else query
        rows = db.execute(query.order_by(submissions.c.submitted_at.desc(), submissions.c.id.desc())).all()
        theirs = assignments_for(db, owner)
        return [_summary(course, me, owner, theirs.get(row.assignment), row) for row in rows]


def get_submission(course: Course, actor: Actor, submission_id: int) -> SubmissionDetail:
    """Ask again while its status is "queued"."""
    with as_member(course, actor) as (db, me):
        summary, row = load_submission(course, db, me, submission_id)
    if is_by_hand(row.item):
        marking = Marking.from_json(row.result) if row.result and summary.feedback == "full" else None
        return SubmissionDetail(summary, answers=row.work, marking=marking)
    report = shown_report(Report.from_json(row.result), summary.feedback) if row.result else None
    return SubmissionDetail(summary, source=Source.from_json(row.work), report=report)


def is_waiting(course: Course, actor: Actor, submission_id: int) -> bool:
    """Whether one of the actor's own submissions is still in the queue. Cheap enough to ask often."""
    with as_member(course, actor) as (db, me):
        query = sa.select(submissions.c.status).filter_by(id=submission_id, person=me.number)
        status = db.scalar(query) if 0 < submission_id < 2**31 else None
    if status is None:
        raise NotAllowedError(f"You have no submission {submission_id}.")
    return status == "queued"


def load_submission(
    course: Course, db: sa.Connection, me: Person, submission_id: int
) -> tuple[Submission, sa.Row[Any]]:
    query = sa.select(submissions, contents.c.work, contents.c.result).join(contents)
    row = (
        db.execute(query.where(submissions.c.id == submission_id)).first()
        if 0 < submission_id < 2**31
        else None
    )
    if row is None or not (me.is_instructor or row.person == me.number):
        raise NotAllowedError(f"There is no submission {submission_id} that you can see.")
    owner = person_from(db.execute(people.select().filter_by(number=row.person)).one())
    return _summary(course, me, owner, assignments_for(db, owner).get(row.assignment), row), row


def feedback_for(course: Course, reader: Person, assignment: Assignment | None) -> Feedback:
    return (
        "full"
        if reader.is_instructor or assignment is None
        else policy.feedback_shown(assignment, course.now())
    )


def _summary(
    course: Course, reader: Person, owner: Person, assignment: Assignment | None, row: sa.Row[Any]
) -> Submission:
    feedback = feedback_for(course, reader, assignment)
    return Submission(
        id=row.id,
        student=owner.id,
        assignment=row.assignment,
        item=row.item,
        submitted_at=row.submitted_at,
        status=row.status,
        late_days=policy.late_days(assignment.due, row.submitted_at, course.zone) if assignment else 0,
        feedback=feedback,
        score=None if feedback == "none" else row.score,
        diagnosis=row.diagnosis if feedback == "full" else None,
    )
