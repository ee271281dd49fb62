"""Where the scores come from: the results folder of a batch, or a course's assignment."""

from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

from grader.course.tables import MAX_TABLE_BYTES, TableError, read_table
from grader.interop.gradebooks.sheet import GradebookError, number, text_of
from grader.interop.layouts import LAYOUTS
from grader.interop.matching import Identity, archive_identity, roster_identity
from grader.interop.submissions import Student

if TYPE_CHECKING:
    from grader.course.access import Actor
    from grader.course.folder import Course

_ROUNDING = Decimal("0.001")  # what a spreadsheet may have done to a total


@dataclass(frozen=True)
class Score:
    who: Identity
    fraction: Decimal | None  # of full marks; None if there is no score
    unfinished: bool = False  # there is work, but its grading has failed or is still to come


def results_scores(folder: Path) -> list[Score]:
    """From grades.csv as it stands now, so that corrections in it count. Exercises weigh the same."""
    path = folder / "grades.csv" if folder.is_dir() else folder
    if not path.is_file():
        raise GradebookError(f"There is no {path}. Give the folder that `pivotlab grade --out` wrote.")
    try:
        with path.open("rb") as stream:
            rows = read_table(stream.read(MAX_TABLE_BYTES + 1)).rows
        return _scores([list(map(text_of, row)) for row in rows if any(map(text_of, row))])
    except (TableError, GradebookError) as error:
        raise GradebookError(f"{path}: {error}") from None


def course_scores(course: "Course", actor: "Actor", assignment_id: str) -> list[Score]:
    """One for each student of the course, with late penalties and overrides."""
    from grader.course.batches import standings  # only here is a database library needed

    return [
        Score(
            roster_identity(one.student),
            None if one.fraction is None or one.unfinished else Decimal(str(one.fraction)),
            one.unfinished,
        )
        for one in standings(course, actor, assignment_id)
    ]


def _scores(rows: list[list[str]]) -> list[Score]:
    header = [cell.casefold() for cell in rows[0]] if rows else []
    if header[:1] != ["student"] or not {"total", "name", "layout"} <= set(header[2:]):
        raise GradebookError("It does not begin with the header that `pivotlab grade` writes.")
    scores, exercises = [], header[1 : header.index("total")]
    for row in rows[1:]:
        if any(row[len(header) :]) or len(row) <= header.index("layout"):
            raise GradebookError(f"The row of {row[0]} has {len(row)} cells, and the header {len(header)}.")
        cells = dict(zip(header, row, strict=False))
        key, name = (_unguarded(cells.get(column, "")) for column in ("student", "name"))
        if (layout := cells["layout"].casefold()) not in LAYOUTS:
            raise GradebookError(f"The layout of {key}, {layout!r}, is none of {', '.join(LAYOUTS)}.")
        who = archive_identity(Student(key, name), layout)
        if not all(cells[exercise] for exercise in exercises):
            scores.append(Score(who, None, unfinished=True))
            continue
        total = sum((_score(cells, exercise) for exercise in exercises), Decimal())
        stated = number(cells["total"])
        if cells["total"] and (stated is None or abs(stated - total) > _ROUNDING * len(exercises)):
            raise GradebookError(
                f"The total of {key} is {cells['total']}, but the scores add up to {total}. Make them agree."
            )
        scores.append(Score(who, total / len(exercises)))
    return scores


def _score(cells: dict[str, str], exercise: str) -> Decimal:
    score = number(cells[exercise])
    if score is None or not 0 <= score <= 1:
        raise GradebookError(
            f"{cells['student']} has {cells[exercise]!r} for {exercise}, and a score runs from 0 to 1."
        )
    return score


def _unguarded(cell: str) -> str:
    """Without the apostrophe that kept it from running as a formula."""
    return cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell
