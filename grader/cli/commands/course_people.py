"""`pivotlab roster` and `invite`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated
from urllib.parse import urlsplit

import typer

from grader.cli.common import COURSES, refuse
from grader.cli.courses import CourseFolder, Yes, confirmed, opened
from grader.cli.terminal import say

if TYPE_CHECKING:
    from grader.course.access import Person
    from grader.course.roster import RosterChanges
    from grader.course.roster_files import Entry

commands = typer.Typer()


@commands.command(rich_help_panel=COURSES)
def roster(
    folder: CourseFolder,
    file: Annotated[
        Path | None,
        typer.Argument(metavar="[FILE]", help="A class list or an LMS's gradebook: CSV, TSV or xlsx."),
    ] = None,
    id_column: Annotated[
        str | None, typer.Option(metavar="HEADER", help="The column that students sign in with.")
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(help="The code page of a file that is not Unicode, such as cp1250.")
    ] = None,
    drop_missing: Annotated[
        bool,
        typer.Option("--drop-missing", help="Drop students who are not in the file. Their work is kept."),
    ] = False,
    yes: Yes = False,
) -> None:
    """Import a class list, after a preview. With no file, list the course's people."""
    from grader.course.access import OPERATOR
    from grader.course.people import list_people
    from grader.course.roster import import_roster, preview_roster
    from grader.course.roster_files import read_roster
    from grader.course.tables import MAX_TABLE_BYTES

    with opened(folder) as course:
        if file is None:
            for person in list_people(course, OPERATOR):
                state = "dropped" if not person.active else "joined" if person.has_password else "not joined"
                say(f"{person.role:<11}{state:<11}{_described(person)}")
            return
        with file.open("rb") as stream:
            read = read_roster(stream.read(MAX_TABLE_BYTES + 1), encoding=encoding, id_column=id_column)
        changes = preview_roster(course, OPERATOR, read)
        say(f"Students sign in with the column {read.id_column!r}.")
        _show(changes, drop_missing)
        if guess := read.guessed_encoding:
            doubt = f"The file does not say its encoding, and was read as {guess}."
            if yes:
                refuse(f"{doubt} If the names above are right, add --encoding {guess}. Nothing was changed.")
            say(f"{doubt} If accents look wrong, give --encoding or save the file as UTF-8.")
        if (changes.added or changes.updated or (drop_missing and changes.missing)) and confirmed(
            yes, "Import?"
        ):
            import_roster(course, OPERATOR, read, drop_missing=drop_missing)
            say(f"Imported. `pivotlab invite {folder} --out links.csv` writes the invitations.")


@commands.command(rich_help_panel=COURSES)
def invite(
    folder: CourseFolder,
    ids: Annotated[
        list[str] | None,
        typer.Argument(metavar="[ID]...", help="Whom to invite.", show_default="all without a password"),
    ] = None,
    reset: Annotated[
        bool, typer.Option("--reset", help="End one person's password and sign-ins first.")
    ] = False,
    instructor: Annotated[
        bool, typer.Option("--new-instructor", help="Add an instructor with this id first.")
    ] = False,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a CSV file for a mail merge, or replace it.")
    ] = None,
) -> None:
    """Make one-time links with which people choose their password."""
    from grader.course import accounts
    from grader.course.access import OPERATOR
    from grader.course.folder import write_private
    from grader.course.people import add_person
    from grader.web.local import is_loopback

    if (reset or instructor) and (len(ids or ()) != 1 or (reset and instructor)):
        refuse("Give one id, with either --reset or --new-instructor.")
    with opened(folder) as course:
        if out:
            out.touch(mode=0o600)  # fails before a password is reset
        if ids and instructor:
            add_person(course, OPERATOR, ids[0], role="instructor")
        if ids and reset:
            invitations = [accounts.reset_password(course, OPERATOR, ids[0])]
        else:
            invitations = accounts.invite(course, OPERATOR, ids or None)
        if out:
            from grader.course.spreadsheets import invitation_table, to_csv

            write_private(out, to_csv(invitation_table(invitations)))
        for invitation in () if out else invitations:
            say(f"{invitation.person.id}  {invitation.link}")
    lasts = f"Each works once, for {accounts.INVITATION_LASTS.days} days."
    where = f", in {out}" if out else ""
    say(
        f"Links made: {len(invitations)}{where}. {lasts}"
        if invitations
        else "Everyone has a password already."
    )
    if invitations and is_loopback(urlsplit(address := course.settings.address).hostname):
        say(
            f"They begin with {address}, so they work only on this computer. For students, set `address` in "
            "course.toml to where they will reach the course, and invite them again.",
            fg="yellow",
        )


def _show(changes: "RosterChanges", drop_missing: bool) -> None:
    for entry in changes.added:
        say(f"add     {_described(entry)}")
    for before, after in changes.updated:
        was = f"  (was {_described(before)})" if _described(before) != _described(after) else ""
        say(f"{'update ' if before.active else 'restore'} {_described(after)}{was}")
    for person in changes.missing:
        say(f"{'drop   ' if drop_missing else 'keep   '} {_described(person)}  (not in the file)")
    for note in changes.notes:
        say(note)
    say(
        f"{len(changes.added)} new, {len(changes.updated)} changed, {len(changes.unchanged)} unchanged, "
        f"{len(changes.missing)} not in the file."
    )


def _described(person: "Person | Entry") -> str:
    return "  ".join(filter(None, (person.id, person.name, person.email, person.section)))
