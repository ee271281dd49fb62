"""`pivotlab serve`: the app."""

from contextlib import suppress
from typing import Annotated

import typer

from grader.cli.common import LEARNERS, Packs, refusing_bad_input

commands = typer.Typer()


@commands.command(rich_help_panel=LEARNERS)
def serve(
    port: Annotated[
        int | None,
        typer.Option(
            min=1, max=65535, help="The port to listen on.", show_default="8501 or the next free one"
        ),
    ] = None,
    packs: Packs = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open a browser.")] = False,
) -> None:
    """Practise in the browser. Only this computer can reach the app."""
    import streamlit as st

    from grader.grading import load_catalogue
    from grader.web import launch

    with refusing_bad_input(), suppress(KeyboardInterrupt):
        load_catalogue(packs or ())  # so that a faulty pack is reported here, not on a page
        options = launch.practice_options(packs or (), open_browser=not no_browser)
        launch.run(st.App(launch.PRACTICE_SCRIPT, **options), address=launch.LOOPBACK, port=port)
