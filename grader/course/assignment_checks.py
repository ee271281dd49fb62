"""Refuses an assignment or an extension that makes no sense, and gives the others their stored form."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import permutations
from typing import get_args

from grader.course import policy
from grader.course.errors import CourseError
from grader.course.fields import id_key, line, paragraph
from grader.course.folder import Course
from grader.course.items import find_item, is_by_hand
from grader.course.policy import Assignment, Extension
from grader.course.times import show_time, to_utc

GRADEBOOK_COLUMNS = ("student", "name", "email", "section", "total")  # no assignment may have such a name


def checked_assignment(course: Course, given: Assignment) -> Assignment:
    name = id_key(given.id)
    if not re.fullmatch(r"[a-z0-9][a-z0-9_.-]{0,39}", name) or name in GRADEBOOK_COLUMNS:
        raise CourseError(
            "An id is up to 40 letters, digits and hyphens, such as hw1, and is none of "
            f"{', '.join(GRADEBOOK_COLUMNS)}."
        )
    due = to_utc(given.due, course.zone)
    opens, closes = (moment and to_utc(moment, course.zone) for moment in (given.opens, given.closes))
    if opens and opens >= due:
        raise CourseError("It must open before it is due.")
    if closes and closes < due:
        raise CourseError("It cannot close before it is due.")
    if not 0 <= given.late_penalty <= 100 or 0 < given.late_penalty < 1:
        raise CourseError(f"The late penalty is in per cent: 0, or from 1 to 100, not {given.late_penalty}.")
    if given.attempts is not None and not 1 <= given.attempts <= 1000:
        raise CourseError(
            f"The attempt limit is from 1 to 1000, not {given.attempts}. Leave it out for none."
        )
    for setting, choices in (("counts", get_args(policy.Counts)), ("feedback", get_args(policy.Feedback))):
        if getattr(given, setting) not in choices:
            raise CourseError(f"{setting} is one of {', '.join(choices)}, not {getattr(given, setting)!r}.")
    return replace(
        given,
        id=name,
        title=line(given.title, "The title"),
        description=paragraph(given.description, "The description", required=False),
        points=_checked_points(course, given),
        opens=opens,
        due=due,
        closes=closes,
    )


def _checked_points(course: Course, given: Assignment) -> dict[str, float]:
    checked = {}
    for name, points in given.points.items():
        item = find_item(course, name)
        if item.id in checked:
            raise CourseError(f"{item.id} is listed twice.")
        if isinstance(points, bool) or not isinstance(points, int | float) or not 0 < points <= 10_000:
            raise CourseError(
                f"The points of {item.id} should be a number above 0, up to 10000, not {points!r}."
            )
        checked[item.id] = points
    if not checked:
        raise CourseError("It needs at least one exercise.")
    return checked


def checked_extension(course: Course, assignment: Assignment, given: Extension) -> Extension:
    due, closes = (moment and to_utc(moment, course.zone) for moment in (given.due, given.closes))
    if not (due or closes or given.extra_attempts):
        raise CourseError("An extension needs a later due time, a later closing time or extra attempts.")
    if due and due < assignment.due:
        raise CourseError(f"That is before the class's due time, {show_time(assignment.due, course.zone)}.")
    earliest = max(assignment.closing, due or assignment.due)
    if closes and closes < earliest:
        raise CourseError(f"The closing time cannot be before {show_time(earliest, course.zone)}.")
    if not 0 <= given.extra_attempts <= 1000:
        raise CourseError("Extra attempts run from 0 to 1000.")
    if given.extra_attempts and assignment.attempts is None:
        raise CourseError(f"{assignment.id} has no attempt limit, so extra attempts would change nothing.")
    return Extension(due, closes, given.extra_attempts)


def cautions(assignment: Assignment, others: Iterable[Assignment]) -> list[str]:
    """Settings that are allowed, but may not do what the instructor expects."""
    found = []
    if assignment.late_penalty and assignment.closing == assignment.due:
        found.append(
            f"It has no closing time after the due time, so the site takes no late work. The penalty of "
            f"{assignment.late_penalty:g}% a day applies only to extensions and recorded batches."
        )
    for other in others:
        shared = [item for item in assignment.points if item in other.points and not is_by_hand(item)]
        overlap = all(not one.opens or one.opens < two.due for one, two in permutations((assignment, other)))
        if shared and overlap and other.id != assignment.id and other.feedback != assignment.feedback:
            found.append(
                f"{other.id} also has {', '.join(shared)}, with other feedback. "
                "What one of them holds back, students can see in the other."
            )
    return found
