"""`pivotlab assign`, `extend`, `regrade` and `export`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader.cli.common import COURSES, AllowUnisolated, refuse
from grader.cli.courses import CourseFolder, Yes, confirmed, opened
from grader.cli.terminal import say
from grader.errors import GraderError

if TYPE_CHECKING:
    from grader.course.folder import Course
    from grader.course.policy import Assignment

commands = typer.Typer()

AssignmentId = Annotated[
    str, typer.Argument(metavar="ASSIGNMENT", help="Its id, such as hw1.", show_default=False)
]


@commands.command(rich_help_panel=COURSES)
def assign(
    folder: CourseFolder,
    file: Annotated[Path | None, typer.Argument(metavar="[FILE]", help="A TOML file of assignments.")] = None,
    update: Annotated[
        bool, typer.Option("--update", help="Replace assignments that have the same ids.")
    ] = False,
    shift_days: Annotated[int, typer.Option(metavar="N", help="Move every date in the file by N days.")] = 0,
) -> None:
    """Load assignments from TOML. With no file, list the course's assignments."""
    from grader.course.access import OPERATOR
    from grader.course.assignment_checks import cautions
    from grader.course.assignment_files import read_assignments
    from grader.course.assignments import list_assignments, save_assignments
    from grader.course.settings import MAX_TOML_BYTES

    with opened(folder) as course:
        if file is None:
            assignments = list_assignments(course, OPERATOR)
        else:
            with file.open("rb") as stream:
                read = read_assignments(stream.read(MAX_TOML_BYTES + 1), course.zone, shift_days=shift_days)
            assignments = save_assignments(course, OPERATOR, read, update=update)
        everything = list_assignments(course, OPERATOR) if file else assignments
        for assignment in assignments:
            _show(course, assignment)
            for caution in cautions(assignment, everything):
                say(caution, lead="  note    ", fg="yellow")
        if not assignments:
            say("The course has no assignments yet.")


@commands.command(rich_help_panel=COURSES)
def extend(
    folder: CourseFolder,
    assignment: AssignmentId,
    student: Annotated[str, typer.Argument(metavar="STUDENT", help="The student's id.", show_default=False)],
    due: Annotated[str | None, typer.Option(metavar="TIME", help="Such as '2027-03-08 18:00'.")] = None,
    closes: Annotated[str | None, typer.Option(metavar="TIME", help="Until when late work is taken.")] = None,
    attempts: Annotated[int, typer.Option("--extra-attempts", metavar="N", help="At each exercise.")] = 0,
    remove: Annotated[bool, typer.Option("--remove", help="Take the extension away.")] = False,
) -> None:
    """Give one student more time or attempts. This replaces any extension that they have."""
    from grader.course import assignments
    from grader.course.access import OPERATOR
    from grader.course.policy import Extension
    from grader.course.times import to_utc

    if remove and (due or closes or attempts):
        refuse("--remove goes with no other option.")
    with opened(folder) as course:
        new_due, new_closes = (to_utc(text, course.zone) if text else None for text in (due, closes))
        extension = None if remove else Extension(new_due, new_closes, attempts)
        theirs = assignments.extend(course, OPERATOR, assignment, student, extension)
        say(f"For {student}:")
        _show(course, theirs)


@commands.command(rich_help_panel=COURSES)
def regrade(
    folder: CourseFolder,
    assignment: AssignmentId,
    items: Annotated[
        list[str] | None,
        typer.Option("--exercise", metavar="ID", help="Only this exercise. May be repeated."),
    ] = None,
    yes: Yes = False,
    allow_unisolated: AllowUnisolated = False,
) -> None:
    """Grade an assignment's submissions again with today's suites, after a preview. Overrides stay."""
    from grader.course.access import OPERATOR
    from grader.course.corrections import apply_regrade, preview_regrade

    with opened(folder, allow_unisolated=allow_unisolated) as course:
        try:
            preview = preview_regrade(course, OPERATOR, assignment, *items or ())
        except GraderError as error:
            typer.echo(f"Error: {error} Nothing was changed.", err=True)
            raise typer.Exit(1) from None
        for change in preview.changes:
            kept = "" if change.override is None else f"  (the override of {change.override:g} stays)"
            say(f"{change.student}  {change.item}  {change.before:g} -> {change.after:g}{kept}")
        say(f"Submissions graded again: {len(preview.results)}. Grades that change: {len(preview.changes)}.")
        if preview.skipped:
            say(f"Left as they are, since their by-hand problems have changed: {preview.skipped}.")
        if preview.results and confirmed(yes, "Store the new results?"):
            apply_regrade(course, OPERATOR, preview)
            say("Stored.")


@commands.command(rich_help_panel=COURSES)
def export(
    folder: CourseFolder,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Grades as .csv or .xlsx, or the assignments as .toml. It replaces the file.",
            show_default="CSV on standard output",
        ),
    ] = None,
    assignment: Annotated[
        str | None, typer.Option(metavar="ID", help="Only this one, with a column for each exercise.")
    ] = None,
) -> None:
    """Write the gradebook, or the assignments for next term."""
    from grader.course.access import OPERATOR
    from grader.course.assignment_files import format_assignments
    from grader.course.assignments import get_assignment, list_assignments
    from grader.course.folder import SETTINGS_FILE
    from grader.course.gradebook import gradebook
    from grader.course.spreadsheets import to_csv, to_xlsx

    kind = out.suffix.lower() if out else ".csv"
    if kind not in (".csv", ".xlsx", ".toml"):
        refuse(f"The name {out} should end in .csv, .xlsx or .toml.")
    with opened(folder) as course:
        if out and out.resolve() == course.folder / SETTINGS_FILE:
            refuse(f"{out} holds the course's settings. Choose another name.")
        if kind == ".toml":
            chosen = (
                [get_assignment(course, OPERATOR, assignment)]
                if assignment
                else list_assignments(course, OPERATOR)
            )
            data = format_assignments(chosen, course.zone).encode()
        else:
            data = (to_csv if kind == ".csv" else to_xlsx)(gradebook(course, OPERATOR, assignment))
        if out:
            out.write_bytes(data)
            say(f"Wrote {out}.")
        else:
            typer.echo(data.decode("utf-8-sig").encode(), nl=False)


def _show(course: "Course", assignment: "Assignment") -> None:
    from grader.course.policy import phase
    from grader.course.times import show_time

    say(f"{assignment.id}: {assignment.title} ({phase(assignment, course.now())})")
    items = ", ".join(f"{item} {points:g}" for item, points in assignment.points.items())
    say(f"  points  {assignment.possible:g}: {items}")
    for label, moment in (
        ("opens", assignment.opens),
        ("due", assignment.due),
        ("closes", assignment.closing),
    ):
        if moment:
            say(f"  {label:<8}{show_time(moment, course.zone)}")
    late = (
        f"late work loses {assignment.late_penalty:g}% a day"
        if assignment.closing > assignment.due
        else "no late work"
    )
    say(f"  rules   attempts {assignment.attempts or 'unlimited'}, the {assignment.counts} counts, {late}")
    answers = "after closing" if assignment.release_answers else "never"
    say(f"  shown   feedback before the due time: {assignment.feedback}; model answers: {answers}")
