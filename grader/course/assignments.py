"""Assignments and extensions in the store. `policy` says what they mean."""

from collections.abc import Iterable
from dataclasses import asdict, fields, replace
from datetime import datetime

import sqlalchemy as sa

from grader.course import policy, schema
from grader.course.access import Actor, Person, as_instructor, as_member, load_people, load_person
from grader.course.assignment_checks import checked_assignment, checked_extension
from grader.course.errors import CourseError, NotAllowedError
from grader.course.fields import id_key
from grader.course.folder import Course
from grader.course.grade_log import log_change
from grader.course.policy import Assignment, Extension
from grader.course.schema import assignments, extensions
from grader.course.times import show_time
from grader.errors import UserError


def list_assignments(course: Course, actor: Actor) -> list[Assignment]:
    """By due time. A student gets those that have opened, with their own extensions applied."""
    with as_member(course, actor) as (db, me):
        return visible_assignments(course, db, me)


def get_assignment(course: Course, actor: Actor, assignment_id: str) -> Assignment:
    with as_member(course, actor) as (db, me):
        return visible_assignment(course, db, me, assignment_id)


def save_assignments(
    course: Course, actor: Actor, new: Iterable[Assignment], *, update: bool = False
) -> list[Assignment]:
    """Stores all or none. An id that is taken needs `update`. Times without a zone are in the course's."""
    with as_instructor(course, actor, write=True) as db:
        old, saved = load_assignments(db), {}
        for given in new:
            try:
                assignment = checked_assignment(course, given)
            except UserError as error:
                raise CourseError(f"Assignment {given.id!r}: {error}") from None
            if assignment.id in saved:
                raise CourseError(f"The assignment {assignment.id} is given twice.")
            saved[assignment.id] = assignment
            row = asdict(assignment) | {"points": list(assignment.points.items())}
            if assignment.id not in old:
                db.execute(assignments.insert().values(row))
            elif not update:
                raise CourseError(
                    f"There is an assignment {assignment.id} already. To replace it, use --update."
                )
            else:
                db.execute(assignments.update().where(assignments.c.id == assignment.id).values(row))
                if differences := _differences(course, old[assignment.id], assignment):
                    log_change(course, db, actor, "assignment changed", assignment.id, differences)
        return list(saved.values())


def delete_assignment(course: Course, actor: Actor, assignment_id: str) -> None:
    """Only while no student has work or points in it. Instructors' trial submissions become practice."""
    with as_instructor(course, actor, write=True) as db:
        name = load_assignment(db, assignment_id).id
        for table in (schema.submissions, schema.overrides):
            query = sa.select(table.c.item).join(schema.people).where(schema.people.c.role == "student")
            if db.scalar(query.where(table.c.assignment == name).limit(1)):
                raise CourseError(f"{name} has students' work or points, so it cannot be deleted.")
        trials = schema.submissions.c.assignment == name
        db.execute(
            schema.submissions.update()
            .where(trials)
            .values(assignment=None, token=sa.cast(schema.submissions.c.id, sa.Text))
        )
        db.execute(extensions.delete().where(extensions.c.assignment == name))
        db.execute(assignments.delete().where(assignments.c.id == name))


def extend(
    course: Course, actor: Actor, assignment_id: str, student: str, extension: Extension | None
) -> Assignment:
    """Replaces a student's extension, or with None removes it. Returns the assignment as it is for them."""
    with as_instructor(course, actor, write=True) as db:
        assignment, person = load_assignment(db, assignment_id), load_person(db, student)
        key = {"assignment": assignment.id, "person": person.number}
        db.execute(extensions.delete().filter_by(**key))
        if extension is not None:
            extension = checked_extension(course, assignment, extension)
            db.execute(extensions.insert().values(**key, **asdict(extension)))
        theirs = policy.extended(assignment, extension)
        comment = (
            _differences(course, replace(assignment, closes=assignment.closing), theirs)
            if extension
            else "removed"
        )
        log_change(course, db, actor, "extension", assignment.id, comment, student=person.id)
        return theirs


def list_extensions(course: Course, actor: Actor, assignment_id: str) -> dict[str, Extension]:
    """By the student's id."""
    with as_instructor(course, actor) as db:
        name = load_assignment(db, assignment_id).id
        given = load_extensions(db)
        return {one.id: given[name, one.number] for one in load_people(db) if (name, one.number) in given}


def load_assignments(db: sa.Connection) -> dict[str, Assignment]:
    rows = db.execute(assignments.select().order_by(assignments.c.due, assignments.c.id)).mappings()
    return {row["id"]: Assignment(**{**row, "points": dict(row["points"])}) for row in rows}


def load_assignment(db: sa.Connection, assignment_id: str) -> Assignment:
    known = load_assignments(db)
    if id_key(assignment_id) not in known:
        raise CourseError(
            f"There is no assignment {assignment_id!r}. The course has: {', '.join(known) or 'none'}."
        )
    return known[id_key(assignment_id)]


def load_extensions(db: sa.Connection, person: Person | None = None) -> dict[tuple[str, int], Extension]:
    rows = db.execute(
        extensions.select().where(extensions.c.person == person.number if person else sa.true())
    )
    return {(row.assignment, row.person): Extension(row.due, row.closes, row.extra_attempts) for row in rows}


def assignments_for(db: sa.Connection, person: Person) -> dict[str, Assignment]:
    """Every assignment, unopened ones too, with this person's extensions applied."""
    given = load_extensions(db, person)
    return {
        name: policy.extended(one, given.get((name, person.number)))
        for name, one in load_assignments(db).items()
    }


def visible_assignments(course: Course, db: sa.Connection, me: Person) -> list[Assignment]:
    if me.is_instructor:
        return list(load_assignments(db).values())
    opened = [
        one for one in assignments_for(db, me).values() if policy.phase(one, course.now()) != "upcoming"
    ]
    return sorted(opened, key=lambda assignment: assignment.due)


def visible_assignment(course: Course, db: sa.Connection, me: Person, assignment_id: str) -> Assignment:
    if me.is_instructor:
        return load_assignment(db, assignment_id)
    for assignment in visible_assignments(course, db, me):
        if assignment.id == id_key(assignment_id):
            return assignment
    raise NotAllowedError(f"No assignment {assignment_id!r} is open to you.")


def require_item(assignment: Assignment, item: str) -> None:
    if item not in assignment.points:
        raise CourseError(
            f"{item!r} is not part of {assignment.id}, which has {', '.join(assignment.points)}."
        )


def _differences(course: Course, old: Assignment, new: Assignment) -> str:
    def shown(value: object) -> str:
        if isinstance(value, dict):
            return ", ".join(f"{item} {points:g}" for item, points in value.items())
        return show_time(value, course.zone) if isinstance(value, datetime) else str(value)

    names = [field.name for field in fields(Assignment) if field.name not in ("title", "description")]
    pairs = {name: (getattr(old, name), getattr(new, name)) for name in names}
    return "; ".join(
        f"{name}: {shown(was)} → {shown(now)}" for name, (was, now) in pairs.items() if was != now
    )
