"""Applies the policy to what is stored. Every page, export and preview gets its points from here."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import sqlalchemy as sa

from grader.course import policy
from grader.course.access import Person
from grader.course.assignments import load_extensions
from grader.course.folder import Course
from grader.course.policy import Assignment, Attempt
from grader.course.schema import overrides, submissions

Cell = tuple[int, str]  # a person's number and an item


class Grade(NamedTuple):
    points: float  # what counts: the override if there is one
    earned: float | None  # by the attempt that counts, after the late penalty
    attempts: int  # those that are graded
    late_days: int
    submission: int | None
    comment: str | None  # the override's; None if there is no override


@dataclass(frozen=True)
class Scope:
    """Whose grades to work out, and which scores to suppose in place of the stored ones."""

    person: Person | None = None
    scores: Mapping[int, float] | None = None


EVERYONE = Scope()


def load_grades(
    course: Course, db: sa.Connection, assignment: Assignment, scope: Scope = EVERYONE
) -> dict[Cell, Grade]:
    """The cells that have a graded attempt or an override. Reads no source and no report."""
    keys = {"assignment": assignment.id} | ({"person": scope.person.number} if scope.person else {})
    columns = submissions.c["person", "item", "submitted_at", "id", "score"]
    query = sa.select(*columns).filter_by(**keys).where(submissions.c.score.is_not(None))
    supposed = scope.scores or {}
    attempts = defaultdict[Cell, list[Attempt]](list)
    for person, item, submitted_at, number, score in db.execute(query).all():
        if item in assignment.points:
            attempts[person, item].append(Attempt(submitted_at, number, supposed.get(number, score)))
    extended = {
        person: policy.extended(assignment, extension)
        for (name, person), extension in load_extensions(db, scope.person).items()
        if name == assignment.id
    }
    grades, zone = {}, course.zone
    for (person, item), tries in attempts.items():
        if credit := policy.credit(extended.get(person, assignment), tries, zone):
            points = round(credit.fraction * assignment.points[item], 4)
            grades[person, item] = Grade(
                points, points, len(tries), credit.late_days, credit.submission, None
            )
    for row in db.execute(overrides.select().filter_by(**keys)):
        if row.item in assignment.points:
            automatic = grades.get((row.person, row.item), Grade(0, None, 0, 0, None, None))
            grades[row.person, row.item] = automatic._replace(points=row.points, comment=row.comment)
    return grades
