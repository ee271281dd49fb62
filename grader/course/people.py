"""The people of a course, one at a time. `roster` imports a whole class."""

from collections.abc import Mapping

import sqlalchemy as sa

from grader.course.access import Actor, Person, Role, as_instructor, load_people, load_person
from grader.course.errors import CourseError
from grader.course.fields import id_key, line
from grader.course.folder import Course
from grader.course.schema import people, tokens


def list_people(course: Course, actor: Actor) -> list[Person]:
    """Students and instructors, those who were dropped included."""
    with as_instructor(course, actor) as db:
        return load_people(db)


def add_person(
    course: Course, actor: Actor, person_id: str, name: str = "", *, email: str = "", role: Role = "student"
) -> Person:
    with as_instructor(course, actor, write=True) as db:
        if db.scalar(sa.select(people.c.id).where(people.c.id_key == id_key(person_id))):
            raise CourseError(f"The id {person_id!r} is taken in this course.")
        insert_person(db, person_id, name, role, email=email)
        return load_person(db, line(person_id, "The id"))


def set_active(course: Course, actor: Actor, person_id: str, active: bool) -> None:
    """Drops a person from the course, or restores them. Their work is kept either way."""
    with as_instructor(course, actor, write=True) as db:
        person = load_person(db, person_id)
        if not active and [one for one in load_people(db) if one.is_instructor and one.active] == [person]:
            raise CourseError("The last instructor cannot be dropped. Add another one first.")
        store_active(db, person, active)


def insert_person(
    db: sa.Connection,
    person_id: str,
    name: str,
    role: Role,
    *,
    email: str = "",
    section: str = "",
    other_ids: Mapping[str, str] | None = None,
) -> None:
    if role not in ("student", "instructor"):
        raise CourseError(f"A role is student or instructor, not {role!r}.")
    person_id = line(person_id, "The id")
    row = {
        "id": person_id,
        "id_key": id_key(person_id),
        "name": line(name, "The name", required=False) or person_id,
        "email": line(email, "The e-mail address", required=False),
        "section": section,
        "other_ids": dict(other_ids or {}),
        "role": role,
        "active": True,
    }
    db.execute(people.insert(), row)


def store_active(db: sa.Connection, person: Person, active: bool) -> None:
    db.execute(people.update().where(people.c.number == person.number).values(active=active))
    if not active:
        db.execute(tokens.delete().where(tokens.c.person == person.number))
