"""Brings a course's students in line with a class list that `roster_files.read_roster` has read."""

from dataclasses import dataclass, replace

import sqlalchemy as sa

from grader.course.access import Actor, Person, as_instructor, load_people
from grader.course.errors import CourseError
from grader.course.fields import id_key
from grader.course.folder import Course
from grader.course.people import insert_person, store_active
from grader.course.roster_files import Entry, Roster
from grader.course.schema import people


@dataclass(frozen=True)
class RosterChanges:
    added: tuple[Entry, ...]
    updated: tuple[tuple[Person, Person], ...]  # before and after; a dropped student is restored
    unchanged: tuple[Person, ...]
    missing: tuple[Person, ...]  # students of the course who are not in the list
    notes: tuple[str, ...]


def preview_roster(course: Course, actor: Actor, roster: Roster) -> RosterChanges:
    with as_instructor(course, actor) as db:
        return _changes(db, roster)


def import_roster(
    course: Course, actor: Actor, roster: Roster, *, drop_missing: bool = False
) -> RosterChanges:
    """Makes the changes that the preview shows, all or none."""
    with as_instructor(course, actor, write=True) as db:
        changes = _changes(db, roster)
        for new in changes.added:
            insert_person(
                db, new.id, new.name, "student", email=new.email, section=new.section, other_ids=new.other_ids
            )
        for _, person in changes.updated:
            values = {
                name: getattr(person, name) for name in ("name", "email", "section", "other_ids", "active")
            }
            db.execute(people.update().where(people.c.number == person.number).values(values))
        for person in changes.missing if drop_missing else ():
            store_active(db, person, False)
        return changes


def aliases(person: Person | Entry) -> set[str]:
    """Every id that a person may go by in another system's files."""
    return {id_key(text) for text in (person.id, person.email, *person.other_ids.values()) if text}


def _changes(db: sa.Connection, roster: Roster) -> RosterChanges:
    everyone = load_people(db)
    by_id = {id_key(person.id): person for person in everyone}
    by_alias = {alias: person for person in everyone for alias in aliases(person)}
    added, updated, unchanged, notes = [], [], [], list(roster.notes)
    rows: dict[int, int] = {}
    for entry in roster.entries:
        person = by_id.get(id_key(entry.id)) or _under_another_id(entry, by_alias)
        if person is None:
            added.append(entry)
        elif rows.setdefault(person.number, entry.row) != entry.row:
            raise CourseError(f"Rows {rows[person.number]} and {entry.row} both match {person.id}. Mend one.")
        elif person.is_instructor:
            notes.append(f"Row {entry.row} is the instructor {person.id}, and is passed over.")
        else:
            if id_key(person.id) != id_key(entry.id):
                notes.append(f"Row {entry.row} ({entry.id}) is taken to be {person.id}, who keeps that id.")
            if (after := _merged(person, entry)) == person:
                unchanged.append(person)
            else:
                updated.append((person, after))
    missing = [one for one in everyone if one.active and not one.is_instructor and one.number not in rows]
    return RosterChanges(tuple(added), tuple(updated), tuple(unchanged), tuple(missing), tuple(notes))


def _under_another_id(entry: Entry, by_alias: dict[str, Person]) -> Person | None:
    """The same student from another system's list, who must not get a second account."""
    found = {by_alias[alias] for alias in aliases(entry) if alias in by_alias}
    # Two systems may both number their people from 1, so ids of one kind must not contradict each other.
    found = {
        person
        for person in found
        if all(
            id_key(person.other_ids.get(kind, value)) == id_key(value)
            for kind, value in entry.other_ids.items()
        )
    }
    if len(found) > 1:
        raise CourseError(f"Row {entry.row} matches both {' and '.join(sorted(one.id for one in found))}.")
    return found.pop() if found else None


def _merged(person: Person, entry: Entry) -> Person:
    return replace(
        person,
        name=entry.name or person.name,
        email=entry.email or person.email,
        section=entry.section or person.section,
        other_ids={**person.other_ids, **entry.other_ids},
        active=True,
    )
