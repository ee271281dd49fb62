"""`handout`: what students need to work without PivotLab."""

from pathlib import Path
from typing import Annotated

import typer

from grader.cli.common import GRADING, Packs, refuse, refusing_bad_input
from grader.cli.courses import opened
from grader.cli.terminal import counted, say
from grader.errors import GraderError

commands = typer.Typer()


@commands.command(rich_help_panel=GRADING)
def handout(
    out: Annotated[Path, typer.Option(metavar="PATH", help="A new folder, or a new file ending in .zip.")],
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[ID]...", help="Exercises or chapters.")
    ] = None,
    course: Annotated[Path | None, typer.Option(metavar="DIR", help="A course's folder.")] = None,
    assignment: Annotated[
        str | None, typer.Option(metavar="ID", help="An assignment of that course.")
    ] = None,
    packs: Packs = None,
) -> None:
    """Write statements, stubs, a notebook and public tests that need only NumPy and pytest."""
    from grader.grading import load_catalogue
    from grader.interop.handout import assignment_handout, exercise_handout, save_handout

    with refusing_bad_input():
        try:
            if names and not (course or assignment):
                made = exercise_handout(load_catalogue(packs or ()).select(names))
            elif course and assignment and not (names or packs):
                from grader.course.access import OPERATOR
                from grader.course.assignments import get_assignment

                with opened(course) as site:
                    made = assignment_handout(site, get_assignment(site, OPERATOR, assignment))
            else:
                refuse("Name exercises or chapters, or else give --course and --assignment alone.")
        except GraderError as error:
            refuse(str(error))
        save_handout(made, out)
    say(f"Wrote {out}, with {counted(len(made.exercises), 'exercise')}.")
    if made.left_out:
        say(f"Left out, since by-hand problems are answered on the site: {'; '.join(made.left_out)}.")
