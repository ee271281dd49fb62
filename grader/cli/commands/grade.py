"""`grade`: grades a whole class from a folder or an archive."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import tee
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from grader.cli.commands.gradebook import (
    ColumnName,
    Encoding,
    Export,
    Points,
    assignment_titles,
    is_same_file,
    read_export,
    show_lists,
    write_gradebook,
)
from grader.cli.common import GRADING, AllowUnisolated, Jobs, Packs, refuse, refusing_bad_input
from grader.cli.courses import opened
from grader.cli.terminal import counted, say, tracked
from grader.errors import GraderError

if TYPE_CHECKING:
    from grader.grading import Catalogue, Exercise
    from grader.interop.collect import Batch
    from grader.interop.recording import CourseBatch
    from grader.interop.results import Summary

commands = typer.Typer()


@commands.command(rich_help_panel=GRADING)
def grade(
    path: Annotated[
        Path,
        typer.Argument(
            metavar="PATH",
            help="A folder or zip with a file or folder for each student, or an LMS's archive.",
        ),
    ],
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="Where to write grades.csv and the feedback. Optional with --course."
        ),
    ] = None,
    names: Annotated[
        list[str] | None,
        typer.Option(
            "--exercise",
            metavar="ID",
            help="Grade this exercise or chapter. May be repeated.",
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
    folder: Annotated[
        Path | None,
        typer.Option("--course", metavar="DIR", help="Record the work in this course, with --assignment."),
    ] = None,
    assignment: Annotated[
        str | None,
        typer.Option(
            metavar="ID", help="The assignment to grade: the course's, and that in nbgrader's tree."
        ),
    ] = None,
    nbgrader_assignment: Annotated[
        str | None, typer.Option(metavar="NAME", help="Its name in nbgrader's tree, if not the course's.")
    ] = None,
    gradebook: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Your LMS's export: also write a file to import.")
    ] = None,
    column: ColumnName = None,
    points: Points = None,
    encoding: Encoding = None,
    allow_unisolated: AllowUnisolated = False,
    packs: Packs = None,
) -> None:
    """Grade a class, and write grades.csv and a feedback page for each student."""
    if not out and not folder:
        refuse("Say where the results go: --out DIR, or --course DIR with --assignment ID.")
    if folder and (not assignment or names or packs or seed is not None):
        refuse("--course needs --assignment, and takes no --exercise, --pack or --seed: it has its own.")
    if not gradebook and (column, points, encoding) != (None, None, None):
        refuse("--column, --points and --encoding go with --gradebook.")
    if out and out.resolve() == path.resolve():
        refuse("The results need a folder of their own. Give --out another one.")
    if out and gradebook and is_same_file(gradebook, out / "grades.csv"):
        refuse(f"The results would replace {gradebook}. Give --out another folder.")
    from grader.grading import load_catalogue
    from grader.interop.collect import open_batch

    with refusing_bad_input(), _admitting_faults(), ExitStack() as stack:
        course = stack.enter_context(opened(folder, allow_unisolated=allow_unisolated)) if folder else None
        catalogue = course.catalogue if course else load_catalogue(packs or ())
        exercises = catalogue.select(names or ())
        batch = stack.enter_context(
            open_batch(
                path,
                catalogue,
                layout=layout and layout.lower(),
                assignment=nbgrader_assignment or (None if course else assignment),
                usual_assignment=assignment,
                skip=out,
            )
        )
        say(f"Found {counted(len(batch), 'student')} in {path} ({batch.layout} layout).")
        export = None
        if gradebook:  # whatever is wrong with it shows before time is spent on grading
            titles = assignment_titles(course, assignment) if course and assignment else ()
            export = read_export(gradebook, column, points, encoding, titles)
        if course and assignment:
            from grader.course.access import OPERATOR
            from grader.interop.recording import match_to_course

            matched = match_to_course(
                course, OPERATOR, assignment, batch, export.target.book if export else None
            )
            complete = _into_course(matched, out, jobs, export)
        else:
            assert out
            grading = {"seed": seed, "jobs": jobs, "allow_unisolated": allow_unisolated}
            complete = _into_folder(batch, catalogue, exercises, out, export, grading)
    if not complete:
        raise typer.Exit(1)


def _into_folder(
    batch: "Batch",
    catalogue: "Catalogue",
    exercises: Sequence["Exercise"],
    out: Path,
    export: Export | None,
    grading: dict[str, Any],
) -> bool:
    """False if a fault of ours left scores blank."""
    from grader.interop.batch import answered_exercises, grade_class
    from grader.interop.gradebooks import check_students, results_scores
    from grader.interop.matching import archive_identity
    from grader.interop.results import write_results

    if export:
        check_students(export.target.book, [archive_identity(one, batch.layout) for one in batch.students])
    exercises = exercises or answered_exercises(tracked(batch, "Reading", len(batch)), catalogue)
    if not exercises:
        causes = (f" {problem}" for submission in batch for problem in submission.problems)
        refuse(f"No file defines an exercise. Name one with --exercise.{next(causes, '')}")
    results = tracked(grade_class(batch, exercises, **grading), "Grading", len(batch))
    summary = write_results(results, exercises, out, batch.unmatched, batch.layout)
    _show_means(summary, exercises)
    problems = [f"{row.student.id}: {problem}" for row in summary.rows for problem in row.problems]
    show_lists({"Not graded": problems, "Matched to no student": list(map(str, summary.unmatched))})
    _show_where(out, summary)
    if blank := sum(row.total is None for row in summary.rows):
        say(
            f"The grader failed for {counted(blank, 'student')}; those scores are blank. Run it again.",
            fg="red",
        )
    if export and blank < len(batch):
        write_gradebook(export, results_scores(out), folder=out)
    return not blank


def _into_course(matched: "CourseBatch", out: Path | None, jobs: int | None, export: Export | None) -> bool:
    """False if a fault of ours left work without a score."""
    from grader.interop.gradebooks import check_students, course_scores
    from grader.interop.matching import roster_identity
    from grader.interop.results import write_results

    batch, assignment = matched.batch, matched.assignment
    if export:
        check_students(export.target.book, list(map(roster_identity, matched.people.values())))
    results = tracked(matched.grade(jobs=jobs), "Grading", len(batch))
    if out:
        for_pages, results = tee(results)
        summary = write_results(for_pages, matched.exercises, out, batch.unmatched, batch.layout)
        _show_means(summary, matched.exercises)
        say()
        _show_where(out, summary)
    recorded = matched.record(results)
    say(f"{assignment.id}: {recorded.summary}")
    show_lists(recorded.lists)
    if export:
        scores = course_scores(matched.course, matched.actor, assignment.id)
        if any(score.fraction is not None for score in scores):
            return write_gradebook(export, scores, folder=out) and not recorded.faults
    return not recorded.faults


@contextmanager
def _admitting_faults() -> Iterator[None]:
    try:
        yield
    except GraderError as error:
        say(f"Nothing was graded, through a fault of PivotLab's. {error}", fg="red")
        raise typer.Exit(1) from None


def _show_means(summary: "Summary", exercises: Sequence["Exercise"]) -> None:
    from grader.text import percent

    margin = max(len("Exercise"), *(len(exercise.id) for exercise in exercises))
    say(f"\n{'Exercise':{margin}}  Mean  Full marks", wrap=False, bold=True)
    for exercise in exercises:
        mean = summary.mean(exercise.id)
        shown = "" if mean is None else percent(mean)
        say(f"{exercise.id:{margin}}  {shown:>4}  {summary.full_marks(exercise.id):>10}", wrap=False)


def _show_where(out: Path, summary: "Summary") -> None:
    say(f"Wrote {out / 'grades.csv'}. Open {out / 'index.html'} for the feedback pages.")
    if summary.earlier:
        say(f"The grades.csv that was there is now {summary.earlier}.", fg="yellow")
        for file in out.glob("*-import.*"):
            say(f"{file} is of an earlier run, unless it is written again below.", fg="yellow")
