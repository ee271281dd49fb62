"""What the commands share: options with one meaning everywhere, and how a wrong call ends."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from grader.errors import UserError
from grader.text import printable

# The panels of `pivotlab --help`.
LEARNERS, GRADING, COURSES, AUTHORS = "Practise", "Grade a class", "Run a course", "Write exercises"

Packs = Annotated[
    list[Path] | None,
    typer.Option("--pack", metavar="DIR", help="A folder of your own exercises. May be repeated."),
]
Jobs = Annotated[
    int | None,
    typer.Option("--jobs", min=1, help="How many processes work at once.", show_default="all cores"),
]
AllowUnisolated = Annotated[
    bool,
    typer.Option("--allow-unisolated", help="Run other people's code even where it cannot be confined."),
]


def refuse(message: str) -> NoReturn:
    """Ends a wrong call: the cause on standard error, and exit status 2."""
    typer.echo(f"Error: {printable(message)}", err=True)
    raise typer.Exit(2)


@contextmanager
def refusing_bad_input() -> Iterator[None]:
    """Turns an error that the user can mend into a message instead of a traceback."""
    try:
        yield
    except UserError as error:
        refuse(str(error))
    except BrokenPipeError:
        raise  # the reader of our output has left, as `head` does; Typer ends quietly
    except OSError as error:
        refuse(f"{error.filename}: {error.strerror}." if error.filename else str(error))
