"""`pivotlab init` and `backup`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from grader.cli.common import COURSES, Packs, refusing_bad_input
from grader.cli.courses import CourseFolder, opened
from grader.cli.terminal import say

commands = typer.Typer()


@commands.command(rich_help_panel=COURSES)
def init(
    folder: CourseFolder,
    title: Annotated[
        str | None, typer.Option(help="The course's title.", show_default="the folder's name")
    ] = None,
    time_zone: Annotated[
        str | None,
        typer.Option(help="The zone of all deadlines, such as Europe/Berlin.", show_default="this machine's"),
    ] = None,
    instructor: Annotated[
        str, typer.Option(metavar="ID", help="The id that you will sign in with.")
    ] = "instructor",
    name: Annotated[str, typer.Option(help="Your name.")] = "",
    address: Annotated[
        str | None,
        typer.Option(
            metavar="URL", help="Where students will reach the course.", show_default="this machine"
        ),
    ] = None,
    packs: Packs = None,
) -> None:
    """Make a course folder, and print its first instructor's invitation."""
    from grader.course.creation import create_course
    from grader.course.settings import DEFAULT_ADDRESS, Settings
    from grader.course.times import find_zone

    with refusing_bad_input():
        settings = Settings(
            title=title or folder.resolve().name,
            zone=find_zone(time_zone or _zone_of_this_machine()),
            address=address or DEFAULT_ADDRESS,
            packs=tuple(str(pack.resolve()) for pack in packs or ()),
        )
        invitation = create_course(folder, settings, instructor, name)
    say(f"Made the course {settings.title!r} in {folder}. Its deadlines are in {settings.zone.key}.")
    say(f"Start it with `pivotlab serve {folder}`, then choose the password for {invitation.person.id} at")
    say(f"  {invitation.link}")


@commands.command(rich_help_panel=COURSES)
def backup(
    folder: CourseFolder,
    target: Annotated[
        Path, typer.Argument(metavar="COPY", help="A new folder for the copy.", show_default=False)
    ],
) -> None:
    """Copy a course as it is at this moment. Safe while it is being served."""
    from grader.course.folder import back_up

    with opened(folder) as course:
        back_up(course, target)
    say(f"Copied the course to {target}. The copy holds its secret and all grades, so keep it private.")


def _zone_of_this_machine() -> str:
    from zoneinfo import available_timezones

    linked = str(Path("/etc/localtime").resolve()).rpartition("zoneinfo/")[2]
    return next(name for name in (os.environ.get("TZ", ""), linked, "UTC") if name in available_timezones())
