"""Gathers the commands into one program."""

import importlib
import pkgutil
from typing import Annotated

import typer

from grader.cli import commands
from grader.cli.terminal import survive_any_encoding


def build_app() -> typer.Typer:
    app = typer.Typer(
        help="Practise and grade numerical linear algebra in Python.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
    )
    app.callback()(_before_any_command)
    for module in pkgutil.iter_modules(commands.__path__):
        app.add_typer(importlib.import_module(f"{commands.__name__}.{module.name}").commands)
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"pivotlab {version('pivotlab')}")
        raise typer.Exit


def _before_any_command(
    _: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    survive_any_encoding()
