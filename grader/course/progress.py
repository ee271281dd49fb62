"""One student's view of the course: what is due, how far they are, and their scores."""

from collections import Counter
from dataclasses import dataclass

import sqlalchemy as sa

from grader.course import policy
from grader.course.access import Actor, Person, as_instructor, as_member, subject
from grader.course.admission import USES_AN_ATTEMPT
from grader.course.assignments import visible_assignment, visible_assignments
from grader.course.folder import Course
from grader.course.items import item_title
from grader.course.ledger import Scope, load_grades
from grader.course.policy import Assignment, Feedback, Phase
from grader.course.schema import people, submissions
from grader.course.submissions import feedback_for


@dataclass(frozen=True)
class ItemProgress:
    item: str
    title: str
    possible: float
    points: float | None  # None: nothing is graded yet, or the score is withheld
    attempts_used: int
    attempts_left: int | None  # None: no limit
    pending: bool  # an attempt is waiting for its grade
    late_days: int  # of the attempt that counts
    comment: str | None  # the instructor's, if the points are an override
    counted: int | None  # the submission that gives the points, unless that is withheld


@dataclass(frozen=True)
class AssignmentProgress:
    assignment: Assignment  # with the student's extension applied
    phase: Phase
    feedback: Feedback  # how much the reader is shown now
    items: tuple[ItemProgress, ...]

    @property
    def points(self) -> float | None:
        """None while scores are withheld."""
        return None if self.feedback == "none" else round(sum(item.points or 0 for item in self.items), 4)


def course_progress(course: Course, actor: Actor, *, student: str | None = None) -> list[AssignmentProgress]:
    """Every assignment that has opened, by due time. Only an instructor can name another student."""
    with as_member(course, actor) as (db, me):
        owner = subject(db, me, student)
        return [_progress(course, db, me, owner, one) for one in visible_assignments(course, db, owner)]


def assignment_progress(course: Course, actor: Actor, assignment_id: str) -> AssignmentProgress:
    with as_member(course, actor) as (db, me):
        return _progress(course, db, me, me, visible_assignment(course, db, me, assignment_id))


def practice_scores(course: Course, actor: Actor) -> dict[str, float]:
    """The actor's best score for each item that they have practised."""
    with as_member(course, actor) as (db, me):
        best = sa.select(submissions.c.item, sa.func.max(submissions.c.score))
        rows = db.execute(
            best.filter_by(person=me.number, assignment=None, status="graded").group_by(submissions.c.item)
        )
        return {row[0]: row[1] for row in rows}


def students_started(course: Course, actor: Actor) -> Counter[str]:
    """How many students have handed in something, by assignment."""
    query = (
        sa.select(submissions.c.assignment, sa.func.count(submissions.c.person.distinct()))
        .join(people)
        .where(USES_AN_ATTEMPT, submissions.c.assignment.is_not(None))
        .where(people.c.active, people.c.role == "student")
        .group_by(submissions.c.assignment)
    )
    with as_instructor(course, actor) as db:
        return Counter({row[0]: row[1] for row in db.execute(query)})


def _progress(
    course: Course, db: sa.Connection, reader: Person, owner: Person, assignment: Assignment
) -> AssignmentProgress:
    feedback = feedback_for(course, reader, assignment)
    grades = load_grades(course, db, assignment, Scope(owner))
    query = sa.select(submissions.c.item, submissions.c.status).filter_by(
        person=owner.number, assignment=assignment.id
    )
    attempts = Counter((item, status) for item, status in db.execute(query.where(USES_AN_ATTEMPT)))
    items = []
    for item, possible in assignment.points.items():
        grade = grades.get((owner.number, item))
        used = attempts[item, "queued"] + attempts[item, "graded"]
        items.append(
            ItemProgress(
                item=item,
                title=item_title(course, item),
                possible=possible,
                points=grade.points if grade and (feedback != "none" or grade.comment) else None,
                attempts_used=used,
                attempts_left=None if owner.is_instructor else policy.attempts_left(assignment, used),
                pending=attempts[item, "queued"] > 0,
                late_days=grade.late_days if grade else 0,
                comment=grade.comment if grade else None,
                counted=grade.submission if grade and feedback != "none" and not grade.comment else None,
            )
        )
    return AssignmentProgress(assignment, policy.phase(assignment, course.now()), feedback, tuple(items))
