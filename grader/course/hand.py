"""By-hand problems in a course. Each student and attempt has its own numbers, and is marked at once."""

import logging
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from grader.byhand import KINDS, Marking, Part, Problem, make_problem, mark
from grader.byhand.exact import ZERO
from grader.byhand.matrix import tabulate
from grader.course import throttle
from grader.course.access import Actor, Person, as_member
from grader.course.admission import admit, assignment_with, attempts_of, insert_submission
from grader.course.errors import CourseError, NotAllowedError
from grader.course.folder import Course
from grader.course.items import find_item, is_by_hand
from grader.course.policy import Assignment
from grader.course.schema import contents, submissions
from grader.course.submissions import Answers, feedback_for, load_submission
from grader.grading import derive_seed

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Variant:
    """The numbers that a student is working on. Hand it back with the answers that belong to it."""

    assignment: str | None  # None for practice
    item: str
    number: int  # how many variants the student has ended before this one
    version: int
    problem: Problem  # with no solution, and zeros in place of its answers


def current_variant(course: Course, actor: Actor, assignment_id: str | None, item: str) -> Variant:
    """The same after every reload, until answers are submitted or the solution is revealed."""
    with as_member(course, actor) as (db, me):
        item = find_item(course, item).id
        if not is_by_hand(item):
            raise CourseError(f"{item} is a coding exercise, not a by-hand problem.")
        assignment = assignment_with(course, db, me, assignment_id, item)
        number = _ended(db, me, assignment, item)
    name = assignment.id if assignment else None
    problem = make_problem(item, variant_seed(course, me, name, item, number))
    return Variant(name, item, number, KINDS[item].version, _unsolved(problem))


def submit_answers(course: Course, actor: Actor, variant: Variant, answers: Answers) -> int:
    """Marks the answers, ends the variant, and returns the submission's id. A repeat returns the first id.

    Raises `byhand.AnswerError` for what cannot be read, which uses no attempt and keeps the variant.
    """
    with as_member(course, actor) as (_, me):
        seed = variant_seed(course, me, variant.assignment, variant.item, variant.number)
    marking = mark(make_problem(variant.item, seed), answers)
    with as_member(course, actor, write=True) as (db, me):
        assignment = assignment_with(course, db, me, variant.assignment, variant.item)
        if (
            (earlier := _ending_of(db, me, variant))
            and earlier.status == "graded"
            and earlier.work == answers
        ):
            return earlier.id
        admit(course, db, me, assignment, variant.item)
        number = _end(course, db, me, assignment, variant, answers)
        store_marking(db, number, marking)
    log.info("submission %d: marked for %s, %s, score %g", number, me.id, variant.item, marking.score)
    return number


def reveal_solution(course: Course, actor: Actor, variant: Variant) -> int:
    """Gives the variant up, at no attempt. Returns a submission's id for `submitted_problem`."""
    with as_member(course, actor, write=True) as (db, me):
        assignment = assignment_with(course, db, me, variant.assignment, variant.item)
        if feedback_for(course, me, assignment) != "full":
            raise NotAllowedError("Worked solutions are shown once the assignment is due.")
        if earlier := _ending_of(db, me, variant):
            return earlier.id
        throttle.spend(db, throttle.SUBMISSIONS, me.number, course.now())
        return _end(course, db, me, assignment, variant, {})


def submitted_problem(course: Course, actor: Actor, submission_id: int) -> Problem | None:
    """The problem of a variant that has ended. While feedback is withheld it has no solution or answers.

    None if that kind of problem has changed since, so that its numbers cannot be made again.
    """
    with as_member(course, actor) as (db, me):
        submission, row = load_submission(course, db, me, submission_id)
    problem = _stored_problem(row)
    return _unsolved(problem) if problem and submission.feedback != "full" else problem


def mark_again(row: sa.Row[Any]) -> Marking | None:
    problem = _stored_problem(row)
    return mark(problem, row.work) if problem else None


def store_marking(db: sa.Connection, submission: int, marking: Marking) -> None:
    db.execute(submissions.update().filter_by(id=submission).values(status="graded", score=marking.score))
    db.execute(contents.update().filter_by(submission=submission).values(result=marking.to_json()))


def _stored_problem(row: sa.Row[Any]) -> Problem | None:
    same = row.item in KINDS and KINDS[row.item].version == row.suite_version
    return make_problem(row.item, row.seed) if same else None


def _unsolved(problem: Problem) -> Problem:
    parts = tuple(
        Part(
            part.key,
            part.label,
            part.input,
            tabulate(*part.answer.shape, lambda i, j: ZERO),
            part.weight,
            part.choices,
        )
        for part in problem.parts
    )
    return Problem(problem.prompt, problem.data, parts, solution=())


def variant_seed(course: Course, me: Person, assignment: str | None, item: str, number: int) -> int:
    return derive_seed(me.id, assignment or "", item, str(number), secret=course.secret)


def _ended(db: sa.Connection, me: Person, assignment: Assignment | None, item: str) -> int:
    return db.scalar(sa.select(sa.func.count()).where(attempts_of(me, assignment, item))) or 0


def _token(variant: Variant) -> str:
    return f"{variant.assignment or ''} {variant.item} {variant.number}"


def _ending_of(db: sa.Connection, me: Person, variant: Variant) -> Any:
    query = sa.select(submissions.c.id, submissions.c.status, contents.c.work).join(contents)
    return db.execute(
        query.where(submissions.c.person == me.number, submissions.c.token == _token(variant))
    ).first()


def _end(
    course: Course,
    db: sa.Connection,
    me: Person,
    assignment: Assignment | None,
    variant: Variant,
    answers: Answers,
) -> int:
    current = (
        assignment.id if assignment else None,
        _ended(db, me, assignment, variant.item),
        KINDS[variant.item].version,
    )
    if (variant.assignment, variant.number, variant.version) != current:
        raise CourseError(
            "These numbers have been replaced, perhaps in another tab. Reload for the new ones."
        )
    return insert_submission(
        db,
        me,
        assignment,
        answers,
        item=variant.item,
        token=_token(variant),
        submitted_at=course.now(),
        seed=variant_seed(course, me, variant.assignment, variant.item, variant.number),
        suite_version=variant.version,
        status="revealed",  # until a marking is stored
    )
