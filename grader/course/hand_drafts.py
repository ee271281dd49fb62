"""By-hand answers that are typed and not yet handed in. They belong to one variant's numbers."""

import json
from typing import Any

from grader.course.access import Actor
from grader.course.folder import Course
from grader.course.hand import Variant
from grader.course.submissions import Answers
from grader.course.submitting import get_draft, save_draft


def save_typed(course: Course, actor: Actor, variant: Variant, answers: Answers) -> None:
    sheet = {"variant": [variant.number, variant.version], "answers": answers}
    sheets = _sheets(course, actor, variant) | {variant.assignment or "": sheet}
    save_draft(course, actor, variant.item, json.dumps(sheets))


def get_typed(course: Course, actor: Actor, variant: Variant) -> Answers | None:
    """None if the actor has not begun on these numbers."""
    sheet = _sheets(course, actor, variant).get(variant.assignment or "")
    return sheet["answers"] if sheet and sheet["variant"] == [variant.number, variant.version] else None


def _sheets(course: Course, actor: Actor, variant: Variant) -> dict[str, Any]:
    """An item has one draft, which holds a sheet for practice and one for each assignment."""
    return json.loads(get_draft(course, actor, variant.item) or "{}")
