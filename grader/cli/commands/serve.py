"""`pivotlab serve` and `demo`: the app."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from grader.cli.common import COURSES, LEARNERS, AllowUnisolated, Packs, refuse, refusing_bad_input
from grader.cli.courses import opened
from grader.cli.terminal import say

commands = typer.Typer()

Port = Annotated[
    int | None,
    typer.Option(min=1, max=65535, help="The port to listen on.", show_default="8501 if it is free"),
]
NoBrowser = Annotated[bool, typer.Option("--no-browser", help="Do not open a browser.")]


@commands.command(rich_help_panel=LEARNERS)
def serve(
    folder: Annotated[
        Path | None, typer.Argument(metavar="[DIR]", help="A course's folder.", show_default=False)
    ] = None,
    host: Annotated[
        str | None,
        typer.Option(
            help="The address on which a course listens, such as 0.0.0.0.", show_default="127.0.0.1"
        ),
    ] = None,
    port: Port = None,
    jobs: Annotated[
        int | None,
        typer.Option(min=1, help="How many workers grade a course.", show_default="one a core, up to 8"),
    ] = None,
    packs: Packs = None,
    allow_unisolated: AllowUnisolated = False,
    no_browser: NoBrowser = False,
) -> None:
    """Practise in the browser, on this computer alone. With DIR, serve that course."""
    if folder and packs:
        refuse("A course takes its packs from `packs` in its course.toml, not from --pack.")
    if not folder and (host or jobs):
        refuse("--host and --jobs are for a course: `pivotlab serve DIR`. Practice has no sign-in.")
    with refusing_bad_input(), suppress(KeyboardInterrupt):
        if folder is None:
            _serve_practice(packs or [], port, open_browser=not no_browser)
            return
        with opened(folder, allow_unisolated=allow_unisolated) as course:
            from grader.web.course.server import serve_course
            from grader.web.launch import LOOPBACK

            serve_course(course, host=host or LOOPBACK, port=port, jobs=jobs, open_browser=not no_browser)


@commands.command(rich_help_panel=COURSES)
def demo(
    port: Port = None,
    fresh: Annotated[bool, typer.Option("--fresh", help="Start again from a new sample course.")] = False,
    no_browser: NoBrowser = False,
) -> None:
    """Look around a sample course, as a student or as its instructor. Only this computer can reach it."""
    from grader.course.demo import prepare_sample_course
    from grader.course.practice import user_data_folder
    from grader.web.course.server import serve_course
    from grader.web.launch import LOOPBACK, free_port

    folder = user_data_folder() / "sample-course"
    with refusing_bad_input(), suppress(KeyboardInterrupt):
        free_port(LOOPBACK, port)  # so that a taken port is reported before the wait
        prepare_sample_course(folder, say, fresh=fresh)
        say(f"The sample course is in {folder}. What you change in it is kept for two days at most.")
        # As in practice, the only code that runs is that of the person at this computer.
        with opened(folder, allow_unisolated=True) as course:
            serve_course(course, host=LOOPBACK, port=port, jobs=1, open_browser=not no_browser, demo=True)


def _serve_practice(packs: list[Path], port: int | None, *, open_browser: bool) -> None:
    import streamlit as st

    from grader.grading import load_catalogue
    from grader.web import launch

    load_catalogue(packs)  # so that a faulty pack is reported here, not on a page
    options = launch.practice_options(packs, open_browser=open_browser)
    launch.run(st.App(launch.PRACTICE_SCRIPT, **options), address=launch.LOOPBACK, port=port)
