"""Assignments as TOML, with times on the course's own clock so that a file serves next term too."""

from collections.abc import Iterable
from dataclasses import asdict, replace
from datetime import date, datetime, time, timedelta
from typing import Any
from zoneinfo import ZoneInfo

import tomli_w

from grader.course.access import Actor, as_instructor
from grader.course.assignments import load_assignments
from grader.course.errors import CourseError
from grader.course.folder import Course
from grader.course.policy import Assignment
from grader.course.settings import TEXT, Keys, checked_table, parse_toml
from grader.course.times import END_OF_DAY, to_utc

_TIME = ((datetime, date, str), "a time such as 2027-03-05 23:59:00")
_TIMES = {"opens": time(0), "due": END_OF_DAY, "closes": END_OF_DAY}  # and what a bare date means
_KEYS: Keys = {
    "id": TEXT,
    "title": TEXT,
    "description": TEXT,
    "opens": _TIME,
    "due": _TIME,
    "closes": _TIME,
    "late_penalty": ((int, float), "a number of per cent"),
    "attempts": ((int,), "a whole number"),
    "counts": TEXT,
    "feedback": TEXT,
    "release_answers": ((bool,), "true or false"),
    "points": ((dict,), "a table such as { lu = 10 }"),
}


def read_assignments(data: bytes, zone: ZoneInfo, *, shift_days: int = 0) -> list[Assignment]:
    """The `[[assignment]]` tables of a file. `shift_days` moves the dates and keeps the times of day."""
    file = checked_table(
        parse_toml(data), {"assignment": ((list, dict), "[[assignment]] tables")}, required=()
    )
    tables = file.get("assignment") or []
    assignments = []
    for number, table in enumerate(tables if isinstance(tables, list) else [tables], 1):
        try:
            assignments.append(_shifted(_assignment(table, zone), zone, shift_days))
        except CourseError as error:
            raise CourseError(f"Assignment {number} of the file: {error}") from None
    if not assignments:
        raise CourseError("The file has no [[assignment]] table.")
    return assignments


def export_assignments(course: Course, actor: Actor) -> str:
    with as_instructor(course, actor) as db:
        return format_assignments(load_assignments(db).values(), course.zone)


def format_assignments(assignments: Iterable[Assignment], zone: ZoneInfo) -> str:
    tables = []
    for assignment in assignments:
        values = asdict(replace(assignment, points=dict(assignment.points)))
        values |= {key: _on_the_clock(values[key], zone) for key in _TIMES if values[key]}
        table = {key: values[key] for key in _KEYS if values[key] not in (None, "")}
        # One at a time: a list of short tables would be written inline.
        text = tomli_w.dumps({"assignment": table}, multiline_strings=True)
        tables.append(text.replace("[assignment]", "[[assignment]]", 1))
    return "\n".join(tables)


def _assignment(table: Any, zone: ZoneInfo) -> Assignment:
    if not isinstance(table, dict):
        raise CourseError("It should be an [[assignment]] table.")
    values = checked_table(table, _KEYS, required=("id", "due", "points"))
    values |= {key: to_utc(values[key], zone, day_at=at) for key, at in _TIMES.items() if key in values}
    values |= {key: values[key].strip().lower() for key in ("counts", "feedback") if key in values}
    return Assignment(**{"title": values["id"]} | values)


def _shifted(assignment: Assignment, zone: ZoneInfo, days: int) -> Assignment:
    if not days:
        return assignment
    if abs(days) > 36_500:
        raise CourseError(f"A shift of {days} days cannot be right.")
    moved: dict[str, Any] = {
        key: to_utc(moment.astimezone(zone).replace(tzinfo=None) + timedelta(days=days), zone)
        for key in _TIMES
        if (moment := getattr(assignment, key))
    }
    return replace(assignment, **moved)


def _on_the_clock(moment: datetime, zone: ZoneInfo) -> datetime:
    """Without an offset, except in the hour that happens twice."""
    local = moment.astimezone(zone)
    twice = local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset()
    return local if twice else local.replace(tzinfo=None)
