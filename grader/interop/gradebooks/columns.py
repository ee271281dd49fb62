"""Chooses the column of a gradebook that gets the scores, and finds what it is worth."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from grader.interop.gradebooks.sheet import Column, Gradebook, GradebookError, number, text_of


@dataclass(frozen=True)
class Target:
    book: Gradebook
    column: Column
    points: Decimal


def fitting_columns(book: Gradebook, titles: Sequence[str] = ()) -> list[Column]:
    """Those that can take scores; if some have one of these titles, only those."""
    usable = [column for column in book.columns if not column.obstacle]
    if not usable:
        causes = "".join(f" {column.title!r}: {column.obstacle}" for column in book.columns[:3])
        advice = " Make the assignment there, and export again with its points."
        raise GradebookError(f"This {book.lms} export has no column for scores.{causes or advice}")
    wanted = [_parts(title) for title in titles]
    return [column for column in usable if _parts(column.title) in wanted] or usable


def choose_column(
    book: Gradebook, name: str | None = None, points: float | None = None, *, titles: Sequence[str] = ()
) -> Target:
    """`name` is a title, a whole header or the LMS's id. Without it, exactly one column has to fit."""
    found = fitting_columns(book, titles) if name is None else _named(book, name)
    if len(found) > 1:
        raise GradebookError(f"Several columns fit: {_listed(book, found)}. Name one with --column.")
    [column] = found
    if column.obstacle:
        raise GradebookError(f"The column {column.title!r} cannot take scores. {column.obstacle}")
    return Target(book, column, _points(column, points))


def _named(book: Gradebook, name: str) -> list[Column]:
    wanted = text_of(name)
    found = (
        [column for column in book.columns if wanted == text_of(book.head[0][column.place])]
        or [column for column in book.columns if wanted == column.title]
        or [
            column
            for column in book.columns
            if _parts(wanted) in map(_parts, (column.title, book.head[0][column.place], column.key))
        ]
    )
    if not found or not wanted:
        raise GradebookError(
            f"No column is named {name!r}. There are {_listed(book, fitting_columns(book))}."
        )
    return [column for column in found if not column.obstacle] or found[:1]


def _points(column: Column, given: float | None) -> Decimal:
    if given is not None and not (math.isfinite(given) and 0 < given < 1e9):
        raise GradebookError(f"An item cannot be worth {given:g} points.")
    text, chosen = text_of(column.points), None if given is None else Decimal(str(given))
    stated = column.worth
    if stated is None and number(text) is not None:
        readings = (number(text), Decimal(re.sub(r"\D", "", text)))
        if chosen not in readings:
            raise GradebookError(
                f"The points of {column.title!r}, {text}, can be read in two ways. Say which with --points."
            )
    if stated is None:
        if chosen is None:
            raise GradebookError(f"The file does not say what {column.title!r} is worth. Give --points.")
        return chosen
    if stated <= 0:
        raise GradebookError(f"{column.title!r} is worth {text} points. Give it points, and export again.")
    if chosen not in (None, stated):
        raise GradebookError(f"The file says that {column.title!r} is worth {text} points, not {given:g}.")
    return stated


def _parts(title: str) -> list[str]:
    """`hw1` is `HW 1`, but `Lab 1.1` is not `Lab 11`."""
    return re.findall(r"\d+|[^\W\d_]+", title.casefold())


def _listed(book: Gradebook, columns: Iterable[Column]) -> str:
    titles = [column.title for column in book.columns]
    return ", ".join(
        repr(column.title if titles.count(column.title) == 1 else text_of(book.head[0][column.place]))
        for column in columns
    )
