"""Writes a graded class into a folder: grades.csv, reports.jsonl, feedback pages and an index."""

import csv
import io
import json
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import Any

from grader.grading import Exercise
from grader.interop.batch import ExerciseResult, StudentResult
from grader.interop.display import ungraded_record
from grader.interop.pages import feedback_page, page_name, render
from grader.interop.submissions import Problem, Student, Submission
from grader.text import printable


@dataclass(frozen=True)
class Row:
    """What is kept of a student once their reports are written. A score of None is a fault of ours."""

    student: Student
    scores: dict[str, float | None]
    total: float | None
    submitted_at: datetime | None
    late: bool | None
    files: tuple[str, ...]
    problems: tuple[str, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Summary:
    rows: tuple[Row, ...]
    unmatched: tuple[Problem, ...]
    mistakes: Counter[tuple[str, str]]  # how many students got each diagnosis, by exercise and diagnosis
    earlier: Path | None = None  # where the grades.csv of an earlier run was put by

    def mean(self, exercise: str) -> float | None:
        scores = [score for row in self.rows if (score := row.scores[exercise]) is not None]
        return sum(scores) / len(scores) if scores else None

    def full_marks(self, exercise: str) -> int:
        return sum(row.scores[exercise] == 1 for row in self.rows)


def write_results(
    results: Iterable[StudentResult],
    exercises: Sequence[Exercise],
    out: Path,
    unmatched: Sequence[Problem] = (),
    layout: str = "plain",
) -> Summary:
    """Pages are written as results arrive. An earlier grades.csv stands until the whole class is done."""
    (out / "feedback").mkdir(parents=True, exist_ok=True)
    rows = []
    mistakes: Counter[tuple[str, str]] = Counter()
    unfinished = out / "reports.jsonl.partial"
    with unfinished.open("w", encoding="utf-8") as reports:
        for result in results:
            page = out / "feedback" / page_name(result.submission.student.id)
            page.write_text(feedback_page(result, exercises), encoding="utf-8")
            for one in result.exercises:
                reports.write(json.dumps(_record(result.submission, one)) + "\n")
                if one.report and one.report.diagnosis:
                    mistakes[one.exercise, one.report.diagnosis] += 1
            rows.append(_row(result, exercises))
    for stale in _earlier_pages(out) - {page_name(row.student.id) for row in rows}:
        (out / "feedback" / stale).unlink(missing_ok=True)
    grades = _grades_csv(rows, exercises, layout)
    unfinished.replace(out / "reports.jsonl")
    summary = Summary(tuple(rows), tuple(unmatched), mistakes, _put_by(out / "grades.csv", grades))
    (out / "index.html").write_text(
        render("index.html", summary=summary, exercises=exercises), encoding="utf-8"
    )
    (out / "grades.csv").write_bytes(grades)
    return summary


def _earlier_pages(out: Path) -> set[str]:
    """Only pages that we wrote, which could be mailed by mistake if they stayed."""
    try:
        with (out / "reports.jsonl").open(encoding="utf-8") as reports:
            return {page_name(json.loads(line)["student"]) for line in reports}
    except (OSError, ValueError, LookupError, TypeError):
        return set()


def _put_by(path: Path, new: bytes) -> Path | None:
    """The instructor may have corrected it by hand."""
    if not path.exists() or path.read_bytes() == new:
        return None
    names = (path.with_name(f"grades-earlier-{number}.csv") for number in count(1))
    return path.rename(next(name for name in names if not name.exists()))


def _why_zero(result: ExerciseResult, exercise: Exercise) -> str | None:
    """For an attempt that earns nothing, where a missing colon or a ban may deserve a second look."""
    report = result.report
    if not report or report.score or not result.is_attempt_at(exercise):
        return None
    first = next(group.message for group in report.groups if not group.passed)
    return f"{exercise.id}: {printable(report.diagnosis or report.problem or first, 200)}"


def _record(submission: Submission, result: ExerciseResult) -> dict[str, Any]:
    who = {"student": submission.student.id, "file": result.file and result.file.name}
    if result.report:
        return who | result.report.to_json()
    problem = result.error or " ".join(map(str, submission.problems))
    return who | ungraded_record(result.exercise, problem, our_fault=bool(result.error))


def _row(result: StudentResult, graded: Sequence[Exercise]) -> Row:
    submission, exercises = result.submission, result.exercises
    zeros = filter(None, map(_why_zero, exercises, graded))
    faults = [f"{one.exercise} was not graded. {one.error}" for one in exercises if one.error]
    return Row(
        student=submission.student,
        scores={one.exercise: one.score for one in exercises},
        total=result.total,
        submitted_at=submission.submitted_at,
        late=submission.late,
        files=tuple(dict.fromkeys(one.file.name for one in exercises if one.file)),
        problems=(*faults, *map(str, submission.problems)),
        notes=(*submission.notes, *(one.note for one in exercises if one.note), *zeros),
    )


def _grades_csv(rows: Sequence[Row], exercises: Sequence[Exercise], layout: str) -> bytes:
    table = io.StringIO()
    writer = csv.writer(table)
    extras = ["name", "submitted_at", "late", "files", "problems", "notes", "feedback", "layout"]
    writer.writerow(["student", *(exercise.id for exercise in exercises), "total", *extras])
    for row in rows:
        details = [
            row.student.name,
            row.submitted_at.isoformat(" ", "seconds") if row.submitted_at else "",
            {True: "yes", False: "no", None: ""}[row.late],
            ", ".join(row.files),
            printable(" ".join(row.problems), 2000),
            printable(" ".join(row.notes), 2000),
            f"feedback/{page_name(row.student.id)}",
            layout,  # says what kind of id `student` is
        ]
        writer.writerow([_as_text(row.student.id), *row.scores.values(), row.total, *map(_as_text, details)])
    text = table.getvalue()
    # Excel misreads accents without a byte-order mark, and scripts trip over one: it is there only if needed.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _as_text(cell: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running the cell as a formula."""
    cell = printable(cell)
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith("\t") else cell
