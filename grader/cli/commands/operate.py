"""`pivotlab worker`, `move`, `retry` and `doctor`: keeping a course's machines running."""

import logging
import os
from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from grader.cli.common import COURSES, Jobs, refuse, refusing_bad_input
from grader.cli.courses import CourseFolder, opened
from grader.cli.terminal import say

commands = typer.Typer()


@commands.command(rich_help_panel=COURSES)
def worker(folder: CourseFolder, jobs: Jobs = None) -> None:
    """Grade a course's submissions on this machine, for a server that has a broker."""
    from grader.course.cluster_worker import run_worker

    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    logging.getLogger("grader").setLevel(logging.INFO)
    with refusing_bad_input():
        status = run_worker(folder, jobs)
    raise typer.Exit(status)


@commands.command(rich_help_panel=COURSES)
def move(
    folder: CourseFolder,
    url: Annotated[
        str | None,
        typer.Argument(
            metavar="[URL]",
            help="An empty database: postgresql://user@host/name.",
            show_default="$PIVOTLAB_DATABASE",
        ),
    ] = None,
) -> None:
    """Move a course from SQLite to PostgreSQL, whole. The old file stays, and takes no more writes."""
    from grader.course.folder import DATABASE_FILE, SETTINGS_FILE
    from grader.course.moving import move_to_postgresql
    from grader.course.settings import URL_VARIABLES

    if not (target := url or os.environ.get(URL_VARIABLES["database"])):
        refuse(f"Give the URL of an empty PostgreSQL database, or set {URL_VARIABLES['database']}.")
    with opened(folder) as course:
        counts = move_to_postgresql(course, target, save_password=bool(url))
    say("Moved the course. These rows are on both sides:")
    for table, count in counts.items():
        say(f"{count:10,}  {table}")
    say(f"{SETTINGS_FILE} now names the new database, and {DATABASE_FILE} stays as it was, for reading only.")
    say("If the course is being served, restart the server now: until then it saves nothing.")


@commands.command(rich_help_panel=COURSES)
def retry(folder: CourseFolder) -> None:
    """Queue again the submissions that the grader gave up on. They keep their times."""
    from grader.course.access import OPERATOR
    from grader.course.queue import retry_failed

    with opened(folder) as course:
        say(f"Submissions queued again: {retry_failed(course, OPERATOR)}.")


@commands.command(rich_help_panel=COURSES)
def doctor(
    folder: Annotated[
        Path | None,
        typer.Argument(
            metavar="[DIR]", help="A course's folder.", show_default="only the sandbox is checked"
        ),
    ] = None,
) -> None:
    """Check the sandbox, the database, the broker and the workers. Exits with 1 if one needs mending."""
    from grader.course.doctor import check_course, check_sandbox
    from grader.course.folder import SETTINGS_FILE

    with refusing_bad_input():
        if folder and not (folder / SETTINGS_FILE).is_file():
            refuse(f"{folder} is not a course: it has no {SETTINGS_FILE}.")
    logging.getLogger("grader").addHandler(logging.NullHandler())  # the findings say it already
    failed = False
    for finding in chain([check_sandbox()], check_course(folder) if folder else ()):
        failed |= finding.state == "FAILED"
        say(f"{finding.state:7}{finding.part:10}{finding.text}")
        if finding.remedy:
            say(f"{'':17}To mend it: {finding.remedy}")
    raise typer.Exit(int(failed))
