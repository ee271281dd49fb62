"""Recognises each LMS's export, and knows what its import needs and what it trips over."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

from grader.course.tables import Rows, read_table
from grader.interop.gradebooks.sheet import (
    Cells,
    Column,
    Gradebook,
    GradebookError,
    StudentRow,
    header_key,
    number,
    text_of,
)
from grader.interop.matching import CANVAS, PARTICIPANT, Identity, identity

_PERSON_HEADERS = {
    "username": ("username", "sisloginid", "benutzername", "anmeldename"),
    "student_id": ("studentid", "sisuserid", "orgdefinedid", "idnumber", "idnummer", "matrikelnummer"),
    "email": ("email", "emailaddress", "emailadresse", "adressedecourriel"),
    "first_name": ("firstname", "vorname", "prénom"),
    "last_name": ("lastname", "surname", "nachname", "nom", "nomdefamille"),
    "name": ("student", "fullname", "vollständigername", "nomcomplet"),
}
_LINES_OF_TITLE = 10


@dataclass(frozen=True)
class _Grid:
    """A table from the row that is tried as its header."""

    header: Cells
    below: Rows
    start: int  # the header's row number

    @property
    def titles(self) -> list[str]:
        return [text_of(cell) for cell in self.header]

    @property
    def keys(self) -> list[str]:
        return [header_key(cell) for cell in self.header]

    def person_columns(self) -> dict[str, int]:
        keys = self.keys
        return {
            kind: keys.index(name)
            for kind, names in _PERSON_HEADERS.items()
            for name in names
            if name in keys
        }

    def rows(self) -> Iterator[Cells]:
        width, titles = len(self.header), self.titles
        for line, row in enumerate(self.below, self.start + 1):
            if any(map(text_of, row[width:])):
                raise GradebookError(f"Row {line} has more cells than the header. Export the file again.")
            if any(map(text_of, row)) and list(map(text_of, row)) != titles:
                yield (*row, *[""] * width)[:width]


def read_gradebook(data: bytes, *, encoding: str | None = None) -> Gradebook:
    """`encoding` names the code page of a file that is not in Unicode."""
    table = read_table(data, encoding=encoding)
    for start, header in enumerate(table.rows[:_LINES_OF_TITLE], 1):
        for read in _READERS:
            if book := read(_Grid(header, table.rows[start:], start)):
                if not book.students:
                    raise GradebookError(f"This {book.lms} export has no students.")
                return replace(book, form=table.format)
    first = next(row for row in table.rows if "".join(row).strip())
    raise GradebookError(
        "This is no gradebook from Canvas, Moodle, Blackboard or Brightspace, and no Moodle grading "
        f"worksheet: it begins {', '.join(repr(cell[:30]) for cell in first[:6])}. Export it with the "
        "students' ids and the assignment's column, and leave its header as it is."
    )


def _who(row: Cells, columns: Mapping[str, int], *, mark: str = "", **own_ids: str) -> Identity:
    cells = {kind: text_of(row[place]).removeprefix(mark) for kind, place in columns.items()}
    parts = f"{cells.pop('first_name', '')} {cells.pop('last_name', '')}".strip()
    return identity(cells.pop("name", "") or parts, own_ids | cells)


def _canvas(grid: _Grid) -> Gradebook | None:
    keys = grid.keys
    id_place = 2 if keys[:2] == ["lastname", "firstname"] else 1
    if keys[:1] not in (["student"], ["lastname"]) or keys[id_place : id_place + 1] != ["id"]:
        return None
    if "section" not in keys:
        return None
    people, students = grid.person_columns(), []
    points: Cells | None = None
    for row in grid.rows():
        if user := text_of(row[id_place]):
            if not user.isdigit():
                raise GradebookError(
                    f"{user!r} stands where Canvas has a student's ID. Export the file again."
                )
            who = _who(row, people, **{CANVAS: user})
            if header_key(who.name) not in ("studenttest", "teststudent"):
                students.append(StudentRow(row, who))
        elif header_key(row[0]) == "pointspossible":
            points = row
    columns = []
    for place, title in enumerate(grid.titles):
        if found := re.fullmatch(r"(.+?) ?\((\d+)\)", title):
            total = re.search(r"(Current|Final) (Score|Points|Grade)|Override (Score|Grade)", title)
            obstacle = f"Canvas ignores columns with {total[0]!r} in their title. Rename it." if total else ""
            columns.append(Column(place, found[1], points[place] if points else "", found[2], obstacle))
    head = (grid.header, points) if points else (grid.header,)
    kept = tuple(range(keys.index("section") + 1))  # the import goes by their position
    return Gradebook("Canvas", head, tuple(students), tuple(columns), kept, "In Canvas: Grades, Import.")


def _moodle_worksheet(grid: _Grid) -> Gradebook | None:
    """Its headers are translated, but `Last modified (grade)` names the column `Grade` in any language."""
    keys = grid.keys
    named = {
        keys.index(header_key(found[1])): place
        for place, title in enumerate(grid.titles)
        if (found := re.fullmatch(r".+\((.+)\)", title)) and header_key(found[1]) in keys[1:place]
    }
    if not named:
        return None
    grade, modified = max(named.items(), key=lambda pair: pair[1])
    rows = list(grid.rows())
    numbers = [re.fullmatch(r"\D+(\d+)", text_of(row[0])) for row in rows]
    if not any(numbers) and keys[0] != "identifier":
        return None
    people, students = grid.person_columns(), []
    if "name" not in people and any("@" in cell for row in rows for cell in row[2:grade]):
        people["name"] = 1  # where there are addresses, names are not hidden
    for row, found in zip(rows, numbers, strict=True):
        if not found:
            raise GradebookError(
                f"{row[0]!r} stands where Moodle has a participant. Download the file again."
            )
        locked = dict(zip(keys, map(header_key, row), strict=True)).get("gradecanbechanged") == "no"
        who = _who(row, people, **{PARTICIPANT: found[1]})
        if not who.name:  # blind marking, under which the archive's folders are named like this too
            who = Identity(found[0], found[0], who.ids)
        students.append(StudentRow(row, who, "Moodle has locked this grade." if locked else ""))
    maximum = keys.index("maximumgrade") if "maximumgrade" in keys else grade + 1
    maxima = {number(row[maximum]) for row in rows}
    obstacle = "" if len(maxima) == 1 and None not in maxima else "It has no single maximum grade in points."
    column = Column(grade, grid.titles[grade], rows[0][maximum] if rows else "", obstacle=obstacle)
    advice = (
        "In Moodle's assignment: Upload grading worksheet. "
        "Moodle skips grades that were changed there since you downloaded it."
    )
    kept = tuple(range(modified + 1))  # feedback comments follow, and would be imported too
    return Gradebook("Moodle", (grid.header,), tuple(students), (column,), kept, advice)


def _moodle_gradebook(grid: _Grid) -> Gradebook | None:
    people = grid.person_columns()
    items = [
        (place, found)
        for place, title in enumerate(grid.titles)
        if (
            found := re.fullmatch(r"(?:([^:]+): )?(.+) \((Real|Percentage|Letter|Punkte|Brut)\)", title, re.I)
        )
    ]
    ids = [kind for kind in ("email", "username", "student_id") if kind in people]
    if not items or not ids:
        return None
    columns = []
    for place, found in items:
        obstacle = ""
        if not found[1] and re.search("total|gesamt", found[2], re.IGNORECASE):
            obstacle = "Moodle computes it."
        elif found[3].lower() in ("percentage", "letter"):
            obstacle = "It does not hold points. Export the grades with the display type Real."
        columns.append(Column(place, found[2], obstacle=obstacle))
    # One row whose user Moodle cannot find aborts the import, so only rows with a sure key go back.
    everyone = [(row, _who(row, people)) for row in grid.rows()]
    counts = {kind: Counter(who.ids.get(kind, "").casefold() for _, who in everyone) for kind in ids}
    sure = {kind: {value for value, count in counts[kind].items() if value and count == 1} for kind in ids}
    key = max(ids, key=lambda kind: len(sure[kind]))
    title = grid.titles[people[key]]
    unsure = f"Their {title!r} is empty or shared, which would abort Moodle's import."
    students = tuple(
        StudentRow(row, who, "" if who.ids.get(key, "").casefold() in sure[key] else unsure)
        for row, who in everyone
    )
    advice = (
        f"In Moodle: Grades, Import, CSV file. Identify users by {title!r}, and map the last column to its "
        "grade item. A locked item aborts the import."
    )
    return Gradebook("Moodle", (grid.header,), students, tuple(columns), tuple(people.values()), advice)


_BLACKBOARD_COLUMN = re.compile(r"(.+?) ?(?:\[[^:\[\]]+: ?(\D*)(\d[\d.,]*) ?([^\[\]]*)\])? ?(?:\| ?(\d+))?")


def _blackboard(grid: _Grid) -> Gradebook | None:
    people, columns = grid.person_columns(), []
    for place, header in enumerate(grid.titles):
        found = _BLACKBOARD_COLUMN.fullmatch(header[:500])
        if not found or not (found[3] or found[5]):
            continue
        title, up_to, points, display, key = found.groups("")
        obstacle = ""
        if not key:
            obstacle = "It has lost its id, so Blackboard would make a new column. Download the file again."
        elif up_to or title.casefold() in ("total", "weighted total"):
            obstacle = "Blackboard computes it."
        elif re.match("percent|letter|text|complete", display, re.IGNORECASE):
            obstacle = f"It is shown as {display}. Set its primary display to Score, and download it again."
        columns.append(Column(place, title, points, key, obstacle))
    if not columns or "username" not in people:
        return None
    students = tuple(StudentRow(row, _who(row, people)) for row in grid.rows())
    kept = (*range(columns[0].place), *people.values())
    advice = "In Blackboard's Grade Center: Work Offline, Upload."
    # Other text is a state, such as "Needs Grading", in the user's language.
    return Gradebook("Blackboard", (grid.header,), students, tuple(columns), kept, advice, "ex(empt.*)?")


def _brightspace(grid: _Grid) -> Gradebook | None:
    people, keys = grid.person_columns(), grid.keys
    columns = []
    for place, title in enumerate(grid.titles):
        if found := re.fullmatch(r"(.+) Points Grade(?: ?<(.*)>)?", title, re.IGNORECASE):
            points = re.search(r"\bMax ?Points: ?(\S+)", found[2] or "", re.IGNORECASE)
            numeric = re.match("numeric|$", found[2] or "", re.IGNORECASE)
            obstacle = "" if numeric else "It is not a numeric grade item."
            columns.append(Column(place, found[1], points[1] if points else "", obstacle=obstacle))
    ids = [people[kind] for kind in ("student_id", "username") if kind in people]
    if not ids or not (columns or "endoflineindicator" in keys):
        return None
    if "endoflineindicator" not in keys:
        raise GradebookError(
            "Brightspace needs the last column, End-of-Line Indicator. Export the file again."
        )
    end, students = keys.index("endoflineindicator"), []
    for row in grid.rows():
        who = _who(row, people, mark="#")
        if text_of(row[end]) != "#":
            raise GradebookError(f"The row of {who.label} does not end with #. Export the file again.")
        students.append(StudentRow(row, who))
    advice = "In Brightspace: Grades, Enter Grades, Import."
    # Names and addresses must not be imported.
    return Gradebook("Brightspace", (grid.header,), tuple(students), tuple(columns), (*ids, end), advice)


_READERS: tuple[Callable[[_Grid], Gradebook | None], ...] = (
    _canvas,
    _brightspace,
    _moodle_gradebook,
    _blackboard,
    _moodle_worksheet,
)
