"""Who is asking, and whether they may. Every request opens its transaction through this module."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Literal

import sqlalchemy as sa

from grader.course import schema
from grader.course.errors import CourseError, NotAllowedError
from grader.course.fields import id_key
from grader.course.folder import Course

Role = Literal["student", "instructor"]


@dataclass(frozen=True)
class Person:
    number: int  # the row in the store
    id: str  # what they sign in with
    name: str
    role: Role
    email: str = ""
    section: str = ""
    other_ids: Mapping[str, str] = field(default_factory=dict, hash=False)  # an LMS's, by kind
    active: bool = True
    has_password: bool = False

    @property
    def is_instructor(self) -> bool:
        return self.role == "instructor"


Actor = Person | None  # None is a visitor who has not signed in

# Whoever can read the course's folder can do anything with it, so commands need no password.
OPERATOR = Person(0, "command line", "Command line", "instructor")


@contextmanager
def as_member(course: Course, actor: Actor, *, write: bool = False) -> Iterator[tuple[sa.Connection, Person]]:
    """A transaction, and the actor as the store has them now. One person's writes take turns."""
    if actor is None:
        raise NotAllowedError("Sign in first.")
    with course.transaction(write=write) as db:
        if actor is OPERATOR:
            yield db, actor
            return
        query = schema.people.select().where(schema.people.c.number == actor.number)
        row = db.execute(query.with_for_update(key_share=True) if write else query).first()
        if row is None or not row.active or row.id != actor.id:
            raise NotAllowedError("You are no longer in this course. Ask your instructor.")
        yield db, person_from(row)


@contextmanager
def as_instructor(course: Course, actor: Actor, *, write: bool = False) -> Iterator[sa.Connection]:
    with as_member(course, actor, write=write) as (db, me):
        if not me.is_instructor:
            raise NotAllowedError("Only an instructor can do that.")
        if write:
            db.execute(schema.course.select().with_for_update())
        yield db


def person_from(row: sa.Row[Any]) -> Person:
    contact = (row.email, row.section, row.other_ids)
    return Person(row.number, row.id, row.name, row.role, *contact, row.active, bool(row.password_hash))


def load_people(db: sa.Connection) -> list[Person]:
    people = map(person_from, db.execute(schema.people.select()))
    return sorted(people, key=lambda person: id_key(person.id))


def load_students(db: sa.Connection) -> list[Person]:
    return [person for person in load_people(db) if person.active and not person.is_instructor]


def load_person(db: sa.Connection, person_id: str) -> Person:
    row = db.execute(schema.people.select().where(schema.people.c.id_key == id_key(person_id))).first()
    if row is None:
        raise CourseError(f"Nobody in this course has the id {person_id!r}.")
    return person_from(row)


def subject(db: sa.Connection, me: Person, student: str | None) -> Person:
    """Whose work is asked for: one's own, or for an instructor anyone's."""
    if student is None or id_key(student) == id_key(me.id):
        return me
    if not me.is_instructor:
        raise NotAllowedError("You can see only your own work.")
    return load_person(db, student)
