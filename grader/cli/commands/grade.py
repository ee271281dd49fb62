"""`grade`: grades a whole class from a folder or an archive."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader.cli.common import GRADING, AllowUnisolated, Jobs, Packs, refuse, refusing_bad_input
from grader.cli.terminal import counted, say, survive_any_encoding, tracked
from grader.errors import GraderError

if TYPE_CHECKING:
    from grader.grading import Exercise
    from grader.interop.results import Summary

commands = typer.Typer()


@commands.command(rich_help_panel=GRADING)
def grade(
    path: Annotated[
        Path,
        typer.Argument(help="A folder or zip with a file or folder for each student, or an LMS's archive."),
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write grades.csv and the feedback.")],
    names: Annotated[
        list[str] | None,
        typer.Option(
            "--exercise",
            metavar="ID",
            help="Grade this exercise. May be repeated.",
            show_default="all that anybody answers",
        ),
    ] = None,
    seed: Annotated[int | None, typer.Option(min=0, help="Give everybody the cases of this seed.")] = None,
    jobs: Jobs = None,
    layout: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="How files are named: plain, canvas, moodle, blackboard, brightspace or nbgrader.",
            show_default="recognised",
        ),
    ] = None,
    assignment: Annotated[
        str | None, typer.Option(metavar="NAME", help="In nbgrader's tree, grade only this assignment.")
    ] = None,
    allow_unisolated: AllowUnisolated = False,
    packs: Packs = None,
) -> None:
    """Grade a class, and write grades.csv and a feedback page for each student."""
    from grader.sandbox import warm_up

    warm_up()
    from grader.grading import load_catalogue
    from grader.interop.batch import answered_exercises, grade_class
    from grader.interop.collect import open_batch
    from grader.interop.results import write_results

    survive_any_encoding()
    with refusing_bad_input():
        if out.resolve() == path.resolve():
            refuse("The results need a folder of their own. Give --out another one.")
        catalogue = load_catalogue(packs or ())
        exercises = list(dict.fromkeys(map(catalogue.exercise, names or ())))
        with open_batch(
            path, catalogue, layout=layout and layout.lower(), assignment=assignment, skip=out
        ) as batch:
            say(f"Found {counted(len(batch), 'student')} in {path} ({batch.layout} layout).")
            exercises = exercises or answered_exercises(tracked(batch, "Reading", len(batch)), catalogue)
            if not exercises:
                causes = (f" {problem}" for submission in batch for problem in submission.problems)
                refuse(f"No file defines an exercise. Name one with --exercise.{next(causes, '')}")
            try:
                results = grade_class(
                    batch, exercises, seed=seed, jobs=jobs, allow_unisolated=allow_unisolated
                )
            except GraderError as error:
                say(f"Nothing was graded, through a fault of PivotLab's. {error}", fg="red")
                raise typer.Exit(1) from None
            summary = write_results(tracked(results, "Grading", len(batch)), exercises, out, batch.unmatched)
    _show_summary(summary, exercises)
    say(f"Wrote {out / 'grades.csv'}. Open {out / 'index.html'} for the feedback pages.")
    if blank := sum(row.total is None for row in summary.rows):
        say(
            f"The grader failed for {counted(blank, 'student')}; those scores are blank. Run it again.",
            fg="red",
        )
        raise typer.Exit(1)


def _show_summary(summary: "Summary", exercises: Sequence["Exercise"]) -> None:
    from grader.interop.display import percent

    margin = max(len("Exercise"), *(len(exercise.id) for exercise in exercises))
    say(f"\n{'Exercise':{margin}}  Mean  Full marks", wrap=False, bold=True)
    for exercise in exercises:
        mean = summary.mean(exercise.id)
        shown = "" if mean is None else percent(mean)
        say(f"{exercise.id:{margin}}  {shown:>4}  {summary.full_marks(exercise.id):>10}", wrap=False)
    lists = {
        "Not graded": [f"{row.student.id}: {problem}" for row in summary.rows for problem in row.problems],
        "Matched to no student": list(map(str, summary.unmatched)),
    }
    for heading, lines in lists.items():
        if lines:
            say(f"\n{heading}", bold=True, fg="yellow")
        for line in lines:
            say(line, lead="  ")
    say()
