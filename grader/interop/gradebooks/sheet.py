"""A gradebook in the terms that every LMS shares, and the cells that it is read from."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal

from grader.course.tables import TextFormat
from grader.errors import UserError
from grader.interop.matching import Identity

Cells = tuple[str, ...]


class GradebookError(UserError):
    """A gradebook cannot be read or filled in without a guess."""


@dataclass(frozen=True)
class Column:
    place: int
    title: str  # without the LMS's additions
    points: str = ""  # as the file writes them; empty where it does not say
    key: str = ""  # the LMS's id for it
    obstacle: str = ""  # why no scores can be imported into it

    @property
    def worth(self) -> Decimal | None:
        """None where the file does not say, or says 1,000, which is a thousand or one."""
        return None if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text_of(self.points)) else number(self.points)


@dataclass(frozen=True)
class StudentRow:
    cells: Cells
    who: Identity
    obstacle: str = ""  # why the LMS would not take a score for them


@dataclass(frozen=True)
class Gradebook:
    lms: str
    head: tuple[Cells, ...]  # the header, and any row below it that the import needs
    students: tuple[StudentRow, ...]
    columns: tuple[Column, ...]
    kept: tuple[int, ...]  # the columns that go back beside the scores
    advice: str  # how to import it
    kept_text: str = r"(?!-$).+"  # a pattern for the grades that are no number and have to stay
    form: TextFormat | None = None  # None for a workbook


def text_of(cell: str) -> str:
    """Without outer spaces, invisible marks, and the `="007"` that guards an id in a spreadsheet."""
    text = unicodedata.normalize("NFC", re.sub("[\u200b\ufeff]", "", cell))
    return " ".join(text.split()).removeprefix('="').removesuffix('"' if '="' in text else "")


def header_key(cell: str) -> str:
    return re.sub(r"[\W_]", "", text_of(cell).casefold())


def number(cell: str) -> Decimal | None:
    """With either decimal mark. Of two different marks, the first groups thousands."""
    text = unicodedata.normalize("NFKC", text_of(cell))
    if grouped := re.fullmatch(r"\d{1,3}([., '’])\d{3}(?:\1\d{3})*(?!\1)[.,]\d+", text):
        text = text.replace(grouped[1], "")
    plain = re.fullmatch(r"-?([0-9]{1,9}([.,][0-9]*)?|[.,][0-9]+)([eE][+-]?0?[0-9])?", text)
    return Decimal(text.replace(",", ".")) if plain else None
