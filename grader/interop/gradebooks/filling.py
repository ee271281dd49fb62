"""Writes the file to import. It holds one column and only the rows that get a score.

An LMS takes a blank cell for a change and an old grade for a new one, so whatever is to stay is left out.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from pathlib import PurePath

from grader.course.tables import TextFormat, write_table
from grader.interop.gradebooks.columns import Target
from grader.interop.gradebooks.scores import Score
from grader.interop.gradebooks.sheet import Gradebook, GradebookError, StudentRow, number, text_of
from grader.interop.matching import Identity, Matching, match

_WHERE = "the gradebook"


@dataclass(frozen=True)
class Filled:
    target: Target
    data: bytes
    written: int
    by_name: int  # of those written
    # Each of these is a line for a student.
    unfinished: tuple[str, ...]
    unmatched: tuple[str, ...]  # they have a score, but no row
    without_score: tuple[str, ...]  # they have a row, but no score
    held: tuple[str, ...]  # their grade in the LMS has to stay
    replaced: tuple[str, ...]  # they had another grade

    @property
    def summary(self) -> str:
        book, column = self.target.book, self.target.column
        named = f" Matched by name alone: {self.by_name:,}." if self.by_name else ""
        return (
            f"{self.written:,} of {len(book.students):,} students get a score in {book.lms}'s column "
            f"{column.title!r}, out of {float(self.target.points):g}.{named}"
        )

    @property
    def lists(self) -> dict[str, tuple[str, ...]]:
        """What the instructor should look at before importing, by heading."""
        lists = {
            "Left out: grading failed or has not finished": self.unfinished,
            "Left out: a score, but no row in the gradebook": self.unmatched,
            "Left out: a row in the gradebook, but no score": self.without_score,
            "Left out: the grade in the gradebook stays": self.held,
            "Grades that the import will change": self.replaced,
        }
        return {heading: lines for heading, lines in lists.items() if lines}

    def file_name(self, export_name: str) -> str:
        export = PurePath(export_name)
        return f"{export.stem}-import{export.suffix if self.target.book.form else '.csv'}"


def check_students(book: Gradebook, people: Sequence[Identity]) -> Matching:
    """Refuses a gradebook that has none of these people."""
    matching = match(people, [row.who for row in book.students], _WHERE)
    if people and not matching.pairs:
        nameless = not any(row.who.name for row in book.students)
        advice = (
            "Export it with first and last names." if nameless else "Is it for this class and assignment?"
        )
        raise GradebookError(
            f"No student was found in the gradebook. {people[0].label}: {matching.causes[0]} {advice}"
        )
    return matching


def fill_gradebook(target: Target, scores: Sequence[Score]) -> Filled:
    book, place = target.book, target.column.place
    matching = check_students(book, [score.who for score in scores])
    score_of = {row: score for score, row in matching.pairs.items()}
    mark = _decimal_mark(book)
    rows, without_score, held, replaced, by_name = [], [], [], [], 0
    for index, row in enumerate(book.students):
        score = scores[score_of[index]] if index in score_of else None
        if score is None or score.fraction is None:
            if not (score and score.unfinished):
                without_score.append(row.who.label)
            continue
        if cause := _why_held(target, row):
            held.append(f"{row.who.label}: {cause}")
            continue
        points = _scaled(score.fraction, target.points)
        text = f"{points:f}".replace(".", mark)
        if number(row.cells[place]) not in (None, points):
            replaced.append(f"{row.who.label}: from {text_of(row.cells[place])} to {text}")
        rows.append((*row.cells[:place], text, *row.cells[place + 1 :]))
        by_name += score_of[index] in matching.by_name
    unfinished = tuple(score.who.label for score in scores if score.unfinished)
    if not rows:
        cause = next(
            iter(held), "Grading failed or has not finished." if unfinished else "Nobody has a score."
        )
        raise GradebookError(f"There is nothing to import. {cause}")
    unmatched = tuple(
        f"{score.who.label}: {matching.causes[index]}"
        for index, score in enumerate(scores)
        if index in matching.causes and score.fraction is not None
    )
    kept = sorted({*book.kept, place})
    table = tuple(tuple(row[column] for column in kept) for row in (*book.head, *rows))
    data = write_table(table, replace(book.form or TextFormat(), separator_line=False))
    lists = (unfinished, unmatched, tuple(without_score), tuple(held), tuple(replaced))
    return Filled(target, data, len(rows), by_name, *lists)


def _why_held(target: Target, row: StudentRow) -> str:
    grade = text_of(row.cells[target.column.place])
    if number(grade) is None and re.fullmatch(target.book.kept_text, grade, re.IGNORECASE):
        return f"It is {grade!r}."
    return row.obstacle


def _scaled(fraction: Decimal, points: Decimal) -> Decimal:
    """Never above the maximum, where Moodle would skip the row."""
    rounded = (fraction * points).quantize(Decimal("0.01"), ROUND_HALF_UP)
    return points if rounded > points or (fraction == 1 and rounded < points) else rounded


def _decimal_mark(book: Gradebook) -> str:
    """The one that the file's own grades and points use. With none to go by, a point."""
    cells = [column.points for column in book.columns]
    cells += [row.cells[column.place] for row in book.students for column in book.columns]
    marks = Counter(found[1] for cell in cells if (found := re.search(r"\d([.,])(\d\d?|\d{4,})\s*$", cell)))
    return "," if marks[","] > marks["."] else "."
