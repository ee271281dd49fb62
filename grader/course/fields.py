"""The rules for the short texts that people type: ids, names, titles and comments."""

import unicodedata

from grader.course.errors import CourseError
from grader.text import printable


def id_key(text: str) -> str:
    """Ids are opaque text. Two are the same if they differ only in letter case or outer spaces."""
    return printable(unicodedata.normalize("NFC", text).strip().casefold())


def line(text: str, what: str, *, required: bool = True) -> str:
    return paragraph(" ".join(text.split()), what, required=required, limit=200)


def paragraph(text: str, what: str, *, required: bool = True, limit: int = 5000) -> str:
    text = unicodedata.normalize("NFC", text.replace("\r\n", "\n").strip())
    if required and not text:
        raise CourseError(f"{what} is empty.")
    if len(text) > limit:
        raise CourseError(f"{what} has {len(text):,} characters; the limit is {limit:,}.")
    if printable(text) != text:
        raise CourseError(f"{what} holds a control character: {printable(text, 80)}")
    return text
