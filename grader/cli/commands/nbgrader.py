"""`nbgrader generate` and `nbgrader autograde`."""

from pathlib import Path
from typing import Annotated

import typer

from grader.cli.common import GRADING, AllowUnisolated, Jobs, Packs, refuse, refusing_bad_input
from grader.cli.terminal import counted, say, tracked
from grader.errors import GraderError

commands = typer.Typer()
group = typer.Typer(help="Write and grade assignments in an nbgrader course.", no_args_is_help=True)
commands.add_typer(group, name="nbgrader", rich_help_panel=GRADING)

Assignment = Annotated[str, typer.Argument(metavar="ASSIGNMENT", help="Its name in nbgrader, such as hw1.")]
CourseDir = Annotated[
    Path, typer.Option("--course-dir", metavar="DIR", help="The folder in which you run nbgrader.")
]


@group.command()
def generate(
    assignment: Assignment,
    names: Annotated[list[str], typer.Argument(metavar="ID...", help="Exercises and chapters.")],
    points: Annotated[float, typer.Option(help="What each exercise is worth.")] = 10,
    seed: Annotated[
        int | None, typer.Option(min=0, help="The seed of the hidden cases.", show_default="random")
    ] = None,
    folder: CourseDir = Path(),
    packs: Packs = None,
) -> None:
    """Write an assignment's source notebook. It never replaces a file."""
    from grader.grading import load_catalogue
    from grader.interop.nbgrader.generate import generate as write_source

    with refusing_bad_input():
        exercises = load_catalogue(packs or ()).select(names)
        try:
            path, settings = write_source(folder, assignment, exercises, points, seed)
        except GraderError as error:
            refuse(str(error))
    say(f"Wrote {path}, with {counted(len(exercises), 'exercise')}.", wrap=False)
    if settings:
        say(
            "If you will grade with nbgrader's own autograde, add this to nbgrader_config.py. Otherwise a "
            "student can tag a test cell for full marks, or a slow answer can be cut off.",
            fg="yellow",
        )
        say("\n".join(settings), lead="    ", wrap=False)
    say(f"Next: nbgrader generate_assignment {assignment}")


@group.command()
def autograde(
    assignment: Assignment,
    student: Annotated[str | None, typer.Option(metavar="ID", help="Grade only this student.")] = None,
    jobs: Jobs = None,
    folder: CourseDir = Path(),
    allow_unisolated: AllowUnisolated = False,
) -> None:
    """Grade submitted/ in the sandbox, and write the scores to the gradebook and the pages to feedback/."""
    from grader.interop.nbgrader.autograde import autograde as grade_submitted

    with refusing_bad_input():
        try:
            outcome = grade_submitted(
                folder,
                assignment,
                student=student,
                jobs=jobs,
                allow_unisolated=allow_unisolated,
                track=tracked,
            )
        except GraderError as error:
            say(f"Grading stopped, through a fault of PivotLab's. {error}", fg="red")
            raise typer.Exit(1) from None
    for remark in outcome.remarks:
        say(remark, fg="yellow")
    say(f"Graded {counted(outcome.students, 'student')}. The feedback is in {outcome.feedback}.", wrap=False)
    if not outcome.faults:
        say("Next: nbgrader export")
        return
    say("The grader failed on these, and recorded no score. Run it again before you export.", fg="red")
    for fault in outcome.faults:
        say(fault, lead="  ")
    raise typer.Exit(1)
