"""Finds the students in a class list, or in a gradebook that an LMS exported."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from grader.course.errors import CourseError
from grader.course.fields import id_key, line
from grader.course.tables import Rows, TableError, read_table

# The headers that each kind of column is known by, without case, accents, spaces and punctuation.
_HEADERS = {
    "username": "username user login loginid loginname sisloginid netid benutzername anmeldename",
    "student_id": "studentid studentnumber studentno idnumber sid sisuserid orgdefinedid matrikelnummer "
    "matriculationnumber",
    "id": "id userid",
    "email": "email emailaddress mail emailadresse studentemail courriel",
    "name": "name fullname studentname displayname vollstandigername",
    "student": "student",
    "first_name": "firstname first givenname givennames forename vorname prenom",
    "last_name": "lastname last surname familyname nachname",
    "section": "section group groups gruppe",
}
_KINDS = {header: kind for kind, headers in _HEADERS.items() for header in headers.split()}
_ID_KINDS = ("username", "student_id", "id", "email")  # students sign in with the first that the file has
_CANVAS_EXTRAS = ("points possible", "student, test", "test student")

Record = dict[str, str]  # a row's cells by their kind


@dataclass(frozen=True)
class Entry:
    row: int
    id: str
    name: str
    email: str
    section: str
    other_ids: Mapping[str, str]  # by kind: "username", "student_id", and "id", which is Canvas's own


@dataclass(frozen=True)
class Roster:
    entries: tuple[Entry, ...]
    id_column: str  # the header of the column that students sign in with
    guessed_encoding: str | None  # set if accents may have been misread: have someone look at the names
    notes: tuple[str, ...]


def read_roster(data: bytes, *, encoding: str | None = None, id_column: str | None = None) -> Roster:
    table = read_table(data, encoding=encoding)
    start, columns = _find_header(table.rows, id_column)
    header = table.rows[start]
    records = dict(_records(table.rows, start, columns))
    if not records:
        raise TableError("The file has a header, but no students.")
    filled = [kind for kind in ("chosen", *_ID_KINDS) if any(one.get(kind) for one in records.values())]
    kind = "chosen" if id_column or not filled else filled[0]
    if kind not in columns:
        raise TableError("The file gives no student an id, a user name or an e-mail address.")
    title = header[columns[kind]].strip()
    entries: dict[str, Entry] = {}
    notes = []
    for row, record in records.items():
        try:
            entry = _entry(row, record, kind, title)
        except CourseError as error:
            raise TableError(f"Row {row}: {error}") from None
        first = entries.setdefault(id_key(entry.id), entry)
        if (first.name, first.email, first.other_ids) != (entry.name, entry.email, entry.other_ids):
            raise TableError(f"Rows {first.row} and {row} give the id {entry.id!r} to different people.")
        if first is not entry:
            notes.append(f"Row {row} repeats the student of row {first.row}, and is passed over.")
    last = max(records)
    if sum(map(bool, records[last].values())) == 1 < len(set(columns.values())):
        notes.append(f"Row {last} has nothing but an id, {records[last][kind]!r}. Is it a footer?")
    for cell in (cell for cell in header if "status" in _plain(cell)):
        notes.append(
            f"The column {cell.strip()[:40]!r} is not read. Remove the rows of students who have left."
        )
    guessed = table.format.encoding if table.format and table.format.guessed else None
    return Roster(tuple(entries.values()), title, guessed, tuple(notes))


def _find_header(rows: Rows, id_column: str | None) -> tuple[int, dict[str, int]]:
    """The header's row, below any titles, and the place of each kind of column."""
    head = rows[:30]
    known = [sum(_plain(cell) in (*_KINDS, _plain(id_column or "id")) for cell in row) for row in head]
    start = known.index(max(known))
    header = head[start] if known[start] else next(row for row in rows if "".join(row).strip())
    columns: dict[str, int] = {}
    for place, cell in enumerate(header):
        if id_column and _plain(cell) == _plain(id_column):
            columns["chosen"] = place
        if (kind := _KINDS.get(_plain(cell))) and columns.setdefault(kind, place) != place:
            raise TableError(f"The columns {header[columns[kind]]!r} and {cell!r} mean the same. Remove one.")
    if "student" in columns:
        # Canvas puts names under this header, and our own exports put ids.
        names = not columns.keys() & {"name", "last_name"} and columns.keys() & {"chosen", *_ID_KINDS}
        columns.setdefault("name" if names else "username", columns.pop("student"))
    if "name" in columns and "first_name" in columns:
        columns.setdefault("last_name", columns.pop("name"))
    if not columns.keys() & ({"chosen"} if id_column else set(_ID_KINDS)):
        wanted = repr(id_column) if id_column else "id, username or email"
        found = ", ".join(repr(cell.strip()[:30]) for cell in header[:12])
        raise TableError(
            f"No column is headed {wanted}; the columns are {found}. Add a header, or name the id column."
        )
    return start, columns


def _records(rows: Rows, start: int, columns: dict[str, int]) -> Iterator[tuple[int, Record]]:
    header = [_plain(cell) for cell in rows[start]]
    canvas = "id" in header[1:3] and "section" in header and header[0] in ("student", "lastname")
    brightspace = "endoflineindicator" in header or "orgdefinedid" in header
    for number, row in enumerate(rows[start + 1 :], start + 2):
        if "".join(row[len(header) :]).strip():
            raise TableError(
                f"Row {number} has more cells than the header. Put a name with a comma in quotes."
            )
        record = {kind: _value(row[place]) if place < len(row) else "" for kind, place in columns.items()}
        if brightspace:
            record = {kind: value.removeprefix("#") for kind, value in record.items()}
        if canvas and _name(record).lower() in _CANVAS_EXTRAS:
            continue
        if any(record.values()) and [_plain(cell) for cell in row] != header:
            yield number, record


def _entry(row: int, record: Record, kind: str, title: str) -> Entry:
    if not record[kind]:
        raise CourseError(
            f"The column {title!r} is empty. Fill it, remove the row, or name another id column."
        )
    other_ids = {one: line(record[one], "An id") for one in _ID_KINDS[:-1] if record.get(one)}
    if re.fullmatch(r"\d[.,]\d+E\+\d+", record[kind], re.IGNORECASE):
        raise CourseError(
            f"A spreadsheet has rounded the id to {record[kind]}. Export the ids again, as text."
        )
    return Entry(
        row=row,
        id=line(record[kind], "The id"),
        name=line(_name(record), "The name", required=False),
        email=line(record.get("email", ""), "The e-mail address", required=False),
        section=line(record.get("section", ""), "The section", required=False),
        other_ids=other_ids,
    )


def _name(record: Record) -> str:
    return record.get("name") or f"{record.get('first_name', '')} {record.get('last_name', '')}".strip()


def _value(cell: str) -> str:
    """The cell without what keeps a spreadsheet from computing it: `="007"`, or the quote of `'=1+1`."""
    text = re.sub("[\u200b\ufeff]", "", cell).strip()
    return re.sub(r"""^="(.*)"$|^'(?=[=+\-@])""", lambda found: found[1] or "", text)


def _plain(header: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", header).casefold()))
