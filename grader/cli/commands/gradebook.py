"""`gradebook`: fills in an LMS's gradebook export. `grade --gradebook` shares its steps."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader.cli.common import GRADING, refuse, refusing_bad_input
from grader.cli.courses import opened
from grader.cli.terminal import say
from grader.errors import UserError

if TYPE_CHECKING:
    from grader.course.folder import Course
    from grader.interop.gradebooks import Score, Target

commands = typer.Typer()

ColumnName = Annotated[
    str | None,
    typer.Option(
        metavar="NAME", help="The gradebook's column for the scores.", show_default="the only one that fits"
    ),
]
Points = Annotated[
    float | None, typer.Option(metavar="N", help="What that column is worth, where the file does not say.")
]
Encoding = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The code page of a gradebook that is not Unicode, such as cp1250."),
]


@dataclass(frozen=True)
class Export:
    file: Path
    target: "Target"


@commands.command(rich_help_panel=GRADING)
def gradebook(
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE",
            help="An export from Canvas, Moodle, Blackboard or Brightspace. It is never changed.",
        ),
    ],
    results: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Take the scores that `pivotlab grade` wrote here.")
    ] = None,
    course: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Take the scores from this course, with --assignment.")
    ] = None,
    assignment: Annotated[str | None, typer.Option(metavar="ID", help="The course's assignment.")] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The file to import.", show_default="FILE's name with -import"),
    ] = None,
    column: ColumnName = None,
    points: Points = None,
    encoding: Encoding = None,
) -> None:
    """Put scores into your LMS's gradebook export, ready to import."""
    from grader.interop.gradebooks import course_scores, results_scores

    if file.is_dir():
        refuse(f"{file} is a folder, not an LMS's export. `pivotlab export` writes a course's own gradebook.")
    if out and out.suffix.lower() not in (".csv", ".tsv", ".txt", ".xls"):
        refuse(f"An LMS imports text, so the name {out} should end in .csv, .tsv, .txt or .xls.")
    with refusing_bad_input():
        titles: Sequence[str] = ()
        if results and not course and not assignment:
            if out and is_same_file(out, results / "grades.csv" if results.is_dir() else results):
                refuse(f"{out} holds the scores. Give --out another name.")
            scores = results_scores(results)
        elif course and assignment and not results:
            from grader.course.access import OPERATOR

            with opened(course) as its:
                scores = course_scores(its, OPERATOR, assignment)
                titles = assignment_titles(its, assignment)
        else:
            refuse("Say where the scores are: either --results DIR, or --course DIR with --assignment ID.")
        export = read_export(file, column, points, encoding, titles)
        complete = write_gradebook(
            export, scores, out=out, folder=results if results and results.is_dir() else None
        )
    if not complete:
        raise typer.Exit(1)


def assignment_titles(course: "Course", name: str) -> tuple[str, str]:
    """What its column in an LMS is likely to be called."""
    from grader.course.access import OPERATOR
    from grader.course.assignments import get_assignment

    assignment = get_assignment(course, OPERATOR, name)
    return assignment.id, assignment.title


def read_export(
    file: Path, column: str | None, points: float | None, encoding: str | None, titles: Sequence[str]
) -> Export:
    from grader.course.tables import MAX_TABLE_BYTES
    from grader.interop.gradebooks import choose_column, read_gradebook

    with file.open("rb") as stream:
        data = stream.read(MAX_TABLE_BYTES + 1)
    try:
        book = read_gradebook(data, encoding=encoding)
        return Export(file, choose_column(book, column, points, titles=titles))
    except UserError as error:
        refuse(f"{file}: {error}")


def write_gradebook(
    export: Export, scores: Sequence["Score"], *, out: Path | None = None, folder: Path | None = None
) -> bool:
    """Writes `out`, or else into `folder` or beside the export. False if some grading is unfinished."""
    from grader.interop.gradebooks import fill_gradebook

    file, target = export.file, export.target
    filled = fill_gradebook(target, scores)
    out = out or (folder or file.parent) / filled.file_name(file.name)
    if is_same_file(out, file):
        refuse(f"{out} is your export, which is never replaced. Choose another name.")
    out.write_bytes(filled.data)
    say(filled.summary)
    show_lists(filled.lists)
    if (form := target.book.form) and form.guessed and filled.unmatched:
        say(f"The file was read as {form.encoding}. If accents look wrong, give --encoding.")
    say(f"Wrote {out}. {target.book.advice}")
    return not filled.unfinished


def show_lists(lists: Mapping[str, Sequence[str]]) -> None:
    for heading, lines in lists.items():
        if lines:
            say(f"\n{heading}", bold=True, fg="yellow")
        for line in lines:
            say(line, lead="  ")
    say()


def is_same_file(one: Path, other: Path) -> bool:
    """Also through a link, or on a disk that ignores letter case."""
    return one.exists() and other.exists() and one.samefile(other)
