"""`handout`: what students need to work without PivotLab."""

from pathlib import Path
from typing import Annotated

import typer

from grader.cli.common import GRADING, Packs, refuse, refusing_bad_input
from grader.cli.terminal import counted, say, survive_any_encoding
from grader.errors import GraderError

commands = typer.Typer()


@commands.command(rich_help_panel=GRADING)
def handout(
    names: Annotated[
        list[str],
        typer.Argument(metavar="NAME...", help="Exercises and chapters; with --course, one assignment."),
    ],
    out: Annotated[Path, typer.Option(metavar="PATH", help="A new folder, or a new file ending in .zip.")],
    course: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The folder of the course that has the assignment.")
    ] = None,
    packs: Packs = None,
) -> None:
    """Write statements, stubs, a notebook and public tests that need only NumPy and pytest."""
    from grader.grading import load_catalogue
    from grader.interop.handout import assignment_handout, exercise_handout, save_handout

    survive_any_encoding()
    with refusing_bad_input():
        try:
            if course is None:
                made = exercise_handout(load_catalogue(packs or ()).select(names))
            elif len(names) > 1 or packs:
                refuse("With --course, name one assignment and no --pack: the course has its own packs.")
            else:
                from grader.course.access import OPERATOR
                from grader.course.assignments import get_assignment
                from grader.course.folder import open_course

                with open_course(course) as opened:
                    made = assignment_handout(opened, get_assignment(opened, OPERATOR, names[0]))
        except GraderError as error:
            refuse(str(error))
        save_handout(made, out)
    say(f"Wrote {out}, with {counted(len(made.exercises), 'exercise')}.")
    if made.left_out:
        say(f"Left out, since by-hand problems are answered on the site: {'; '.join(made.left_out)}.")
