"""The feedback page of a student and the index of a class: plain HTML that needs no network."""

import hashlib
import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from typing import Any

import jinja2

from grader.grading import Exercise
from grader.interop import display
from grader.interop.batch import StudentResult
from grader.text import percent, printable

_SAFE_NAME = re.compile(r"(?!(con|prn|aux|nul|com\d|lpt\d)$)[a-z0-9][a-z0-9_-]{0,63}")


def feedback_page(result: StudentResult, exercises: Sequence[Exercise]) -> str:
    return render("feedback.html", result=result, titles={one.id: one.title for one in exercises})


def page_name(student_id: str) -> str:
    """A file name that is harmless, and different for each id even where the disk ignores letter case."""
    if _SAFE_NAME.fullmatch(student_id):
        return f"{student_id}.html"
    letters = unicodedata.normalize("NFKD", student_id).encode("ascii", "ignore").decode()
    readable = re.sub(r"[^A-Za-z0-9]+", "_", letters).strip("_")[:48]
    digest = hashlib.sha256(student_id.encode(errors="backslashreplace")).hexdigest()[:12]
    return f"{readable or 'student'}.{digest}.html"


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(values)


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("grader.interop"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        finalize=lambda value: printable(value) if type(value) is str else value,  # markup is our own
    )
    environment.globals |= {"display": display, "page_name": page_name}
    environment.filters["percent"] = percent
    return environment
