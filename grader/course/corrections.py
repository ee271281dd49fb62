"""An instructor's changes to grades: overrides, regrades, and the log of both."""

import os
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import sqlalchemy as sa

from grader.byhand import Marking
from grader.course import queue
from grader.course.access import Actor, as_instructor, load_people, load_person
from grader.course.assignments import load_assignment, require_item
from grader.course.errors import CourseError
from grader.course.fields import paragraph
from grader.course.folder import Course
from grader.course.grade_log import log_change
from grader.course.hand import mark_again, store_marking
from grader.course.items import find_item, is_by_hand
from grader.course.ledger import Scope, load_grades
from grader.course.policy import Assignment
from grader.course.schema import contents, grade_log, overrides, submissions
from grader.grading import Report, Source


@dataclass(frozen=True)
class GradeChange:
    student: str
    name: str
    item: str
    before: float  # the points earned, after the late penalty
    after: float
    override: float | None  # if there is one, it stays and is what counts


@dataclass(frozen=True)
class Regrade:
    """New results that are not stored yet. Show `changes`, then pass it to `apply_regrade`."""

    assignment: str
    changes: tuple[GradeChange, ...]
    skipped: int  # by-hand answers to an older version of a problem, whose numbers cannot be made again
    results: Mapping[int, Report | Marking] = field(repr=False)  # by submission


def override(
    course: Course,
    actor: Actor,
    assignment_id: str,
    student: str,
    item: str,
    points: float | None,
    comment: str,
) -> None:
    """Sets a student's points for an item, whatever they submit; None goes back to the points earned.

    The student sees the comment. No late penalty applies.
    """
    with as_instructor(course, actor, write=True) as db:
        assignment, person = load_assignment(db, assignment_id), load_person(db, student)
        require_item(assignment, item)
        comment = paragraph(comment, "The comment", required=points is not None)
        if points is not None and not 0 <= points <= assignment.points[item]:
            raise CourseError(
                f"The points for {item} run from 0 to {assignment.points[item]:g}, not {points:g}."
            )
        old = load_grades(course, db, assignment, Scope(person)).get((person.number, item))
        key = {"assignment": assignment.id, "person": person.number, "item": item}
        removed = db.execute(overrides.delete().filter_by(**key)).rowcount
        if points is not None:
            db.execute(overrides.insert().values(**key, points=points, comment=comment))
        elif not removed:
            raise CourseError(f"{person.id} has no override for {item}.")
        action, after = ("override removed", old and old.earned) if points is None else ("override", points)
        before = old.points if old else None
        log_change(
            course,
            db,
            actor,
            action,
            assignment.id,
            comment,
            student=person.id,
            item=item,
            before=before,
            after=after,
        )


def preview_regrade(
    course: Course,
    actor: Actor,
    assignment_id: str,
    *only: str,
    progress: Callable[[int, int], object] | None = None,
) -> Regrade:
    """Grades the stored work again with today's suites and the same seeds, and stores nothing.

    `progress` is told how many submissions are done, and of how many.
    """
    with as_instructor(course, actor) as db:
        assignment = load_assignment(db, assignment_id)
        items = [find_item(course, item).id for item in only] or list(assignment.points)
        for item in items:
            require_item(assignment, item)
        query = sa.select(submissions, contents.c.work).join(contents).where(submissions.c.item.in_(items))
        rows = db.execute(
            query.where(submissions.c.assignment == assignment.id, submissions.c.status == "graded")
        ).all()
    results = {}
    threads = ThreadPoolExecutor(os.cpu_count())
    try:
        for done, (row, result) in enumerate(
            zip(rows, threads.map(lambda row: _again(course, row), rows), strict=True), 1
        ):
            if result is not None:
                results[row.id] = result
            if progress:
                progress(done, len(rows))
    finally:
        threads.shutdown(cancel_futures=True)
    with as_instructor(course, actor) as db:
        changes = _changes(course, db, assignment, results)
    return Regrade(assignment.id, changes, len(rows) - len(results), results)


def apply_regrade(course: Course, actor: Actor, regrade: Regrade) -> tuple[GradeChange, ...]:
    """Stores the previewed results, all or none. Returns what that changed, given any work since."""
    with as_instructor(course, actor, write=True) as db:
        return replace_results(course, db, actor, load_assignment(db, regrade.assignment), regrade.results)


def replace_results(
    course: Course,
    db: sa.Connection,
    actor: Actor,
    assignment: Assignment,
    results: Mapping[int, Report | Marking],
) -> tuple[GradeChange, ...]:
    changes = _changes(course, db, assignment, results)
    for number, result in results.items():
        if isinstance(result, Report):
            queue.store_report(db, number, result)
        else:
            store_marking(db, number, result)
    for one in changes:
        comment = "" if one.override is None else f"The override of {one.override:g} stays."
        log_change(
            course,
            db,
            actor,
            "regrade",
            assignment.id,
            comment,
            student=one.student,
            item=one.item,
            before=one.before,
            after=one.after,
        )
    return changes


def change_log(course: Course, actor: Actor) -> pd.DataFrame:
    """Newest first: `time` (in the course's zone), `actor`, `action`, `assignment`, `student`, `item`,
    `before`, `after` and `comment`.
    """
    columns = [column for column in grade_log.c if column.name != "id"]
    with as_instructor(course, actor) as db:
        rows = db.execute(sa.select(*columns).order_by(grade_log.c.id.desc())).all()
    table = pd.DataFrame(rows, columns=[column.name for column in columns]).astype(
        {"before": float, "after": float}
    )
    return table.assign(time=pd.to_datetime(table["time"], utc=True).dt.tz_convert(course.zone))


def _again(course: Course, row: sa.Row[Any]) -> Report | Marking | None:
    if is_by_hand(row.item):
        return mark_again(row)
    return queue.run_suite(course, Source.from_json(row.work), row.item, row.seed)


def _changes(
    course: Course, db: sa.Connection, assignment: Assignment, results: Mapping[int, Report | Marking]
) -> tuple[GradeChange, ...]:
    old = load_grades(course, db, assignment)
    new = load_grades(
        course, db, assignment, Scope(scores={number: one.score for number, one in results.items()})
    )
    changes = []
    for person in load_people(db):
        for item in () if person.is_instructor else assignment.points:
            before, after = old.get((person.number, item)), new.get((person.number, item))
            if before and after and before.earned != after.earned:
                kept = after.points if after.comment else None
                changes.append(
                    GradeChange(person.id, person.name, item, before.earned or 0, after.earned or 0, kept)
                )
    return tuple(changes)
