"""Gathers the commands into one program."""

import importlib
import pkgutil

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
    app.callback()(survive_any_encoding)
    for module in pkgutil.iter_modules(commands.__path__):
        app.add_typer(importlib.import_module(f"{commands.__name__}.{module.name}").commands)
    return app
