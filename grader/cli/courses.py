"""What the commands on a course folder share."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader.cli.common import refusing_bad_input
from grader.cli.terminal import say

if TYPE_CHECKING:
    from grader.course.folder import Course

CourseFolder = Annotated[Path, typer.Argument(metavar="DIR", help="The course's folder.", show_default=False)]
Yes = Annotated[bool, typer.Option("--yes", help="Make the changes without asking.")]


@contextmanager
def opened(folder: Path, *, allow_unisolated: bool = False) -> Iterator["Course"]:
    from grader.course.folder import open_course

    with refusing_bad_input(), open_course(folder, allow_unisolated=allow_unisolated) as course:
        yield course


def confirmed(yes: bool, question: str) -> bool:
    """Ends a preview. Where nobody can be asked, only --yes goes on."""
    if yes or (sys.stdin.isatty() and typer.confirm(question)):
        return True
    say("Nothing was changed. Add --yes to go ahead.")
    return False
