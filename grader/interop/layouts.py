"""Reads from the names in a class's archive whose each file is, in the way that each LMS writes them."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from itertools import pairwise, takewhile

from grader.interop.archives import Member
from grader.interop.submissions import CODE_ENDING, Student
from grader.text import decode_text


@dataclass(frozen=True)
class Claim:
    """Says that a member of the archive belongs to a student."""

    member: Member
    student: Student
    file: tuple[str, ...]  # the student's own name for it; empty for a receipt or a time stamp
    attempt: str = ""  # the same for files that were handed in together
    time: datetime | None = None
    late: bool | None = None

    @property
    def renamed(self) -> Member:
        return replace(self.member, path=self.file)


_DOCUMENT = re.compile(r"\.(pdf|docx?|odt|rtf|pages|rar|7z|tgz|tar(\.\w+)?)$", re.IGNORECASE)


def _plain(members: list[Member]) -> Iterator[Claim]:
    for member in members:
        first, *rest = member.path
        if rest:
            yield Claim(member, Student(first), tuple(rest))
        elif ending := CODE_ENDING.search(first) or _DOCUMENT.search(first):
            yield Claim(member, Student(first[: ending.start()]), member.path)
        elif re.fullmatch(r".*\.txt|[^.]*", first, re.IGNORECASE) and _holds_code(member):
            yield Claim(member, Student(re.sub(r"(?i)\.txt$", "", first)), member.path)


def _holds_code(member: Member) -> bool:
    return bool(re.search(r"def \w+\(", decode_text(member.head(100_000))))


_CANVAS_ANONYMOUS = re.compile(r"(LATE_)?(anon_[A-Za-z0-9]{5})_(?:\d+_(.+)|((?:text|link)\.html))")
_CANVAS_NO_FILE = re.compile(r"([^A-Z ]+?)(_LATE|_late)?_(\d+)_((?:text|link)\.html)")
_CANVAS_NUMBERS = re.compile(r"(?=_([1-9]\d*)_([1-9]\d{2,})_(.+))")  # the user's and the attachment's ids


def _canvas(members: list[Member]) -> Iterator[Claim]:
    files = [
        (member, list(_CANVAS_NUMBERS.finditer(member.name))) for member in members if not member.path[1:]
    ]
    # Names and file names may hold numbers too, but the attachment ids of one assignment are alike in length.
    lengths = {len(readings[0][2]) for _, readings in files if len(readings) == 1}
    for member, readings in files:
        if found := _CANVAS_ANONYMOUS.fullmatch(member.name):
            yield Claim(member, Student(found[2]), (found[3] or found[4],), late=bool(found[1]))
        elif readings:
            found = next((reading for reading in readings if len(reading[2]) in lengths), readings[0])
            name, late = re.subn(r"_(LATE|late)$", "", member.name[: found.start()])
            if name == name.lower():
                yield Claim(member, Student(found[1], name), (found[3],), late=bool(late))
        elif found := _CANVAS_NO_FILE.fullmatch(member.name):
            yield Claim(member, Student(found[3], found[1]), (found[4],), late=bool(found[2]))


def has_canvas_attachment_ids(members: list[Member]) -> bool:
    """No two of Canvas's files share their numbers, as `hw_1_2026_ada.py` and `hw_1_2026_bo.py` do."""
    numbers = [tuple(found[2] for found in _CANVAS_NUMBERS.finditer(member.name)) for member in members]
    numbered = [found for found in numbers if found]
    return len(set(numbered)) == len(numbered)


_MOODLE = re.compile(r"(.+?)(?:_(\d+))?_+assignsubmission_[a-z]+_?(.*)")


def _moodle(members: list[Member]) -> Iterator[Claim]:
    for member in members:
        if found := _MOODLE.fullmatch(member.path[0]):
            name, number, file = found.groups()
            yield Claim(member, Student(number or name, name), member.path[1:] or (file,))


_BLACKBOARD = re.compile(r"(.+?_.+?)_(?:attempt|poging)_(\d{4}(?:-\d\d){5})(?:\.txt|_(.+))")
_RECEIPT_NAME = re.compile(r"\s*[^:\n]+: *(.*) \((.+)\) *$", re.MULTILINE)  # its labels are translated


def _blackboard(members: list[Member]) -> Iterator[Claim]:
    """Names begin `<title>_<username>`. Both may hold underscores, so the receipts say where to split."""
    named = [(member, found) for member in members if (found := _BLACKBOARD.fullmatch(member.name))]
    students: dict[str, Student] = {}
    original_names: dict[str, str] = {}
    for member, found in named:
        receipt = "" if found[3] else decode_text(member.head(100_000))
        if (who := _RECEIPT_NAME.match(receipt)) and found[1].endswith(f"_{who[2]}"):
            students[found[1]] = Student(who[2], who[1])
        values = [line.partition(": ")[2].strip() for line in receipt.splitlines()]
        original_names |= {stored: name for name, stored in pairwise(values) if stored.startswith(found[1])}
    titles = {start.removesuffix(student.id) for start, student in students.items()}
    starts = [found[1].split("_")[:-1] for _, found in named]
    shared = list(takewhile(lambda words: len(set(words)) == 1, zip(*starts, strict=False)))
    if not titles and len(shared) == 1:  # with no receipt, only a title of one word is certain
        titles = {f"{shared[0][0]}_"}
    for member, found in named:
        title = next((title for title in sorted(titles) if found[1].startswith(title)), "")
        student = students.get(found[1]) or Student(found[1].removeprefix(title))
        file = (original_names.get(member.name) or found[3],) if found[3] else ()
        time = None
        with suppress(ValueError):
            time = datetime.strptime(found[2], "%Y-%m-%d-%H-%M-%S")
        yield Claim(member, student, file, found[2], time)


_BRIGHTSPACE = re.compile(r"(\d+)-\d+ - (.+?) - ((?:(?! - ).)*\d{4}(?:(?! - ).)*)(?: - (.+))?")
_BRIGHTSPACE_TIME = re.compile(r"(\w{3})\w*\.? (\d+), (\d{4}) (\d\d?)[:_]?(\d\d)\s?([AP])M", re.IGNORECASE)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


def _brightspace(members: list[Member]) -> Iterator[Claim]:
    for member in members:
        found = _BRIGHTSPACE.fullmatch(member.path[0])
        if found and (member.path[1:] or found[4]):
            file = member.path[1:] or (found[4],)
            yield Claim(member, Student(found[1], found[2]), file, found[3], _brightspace_time(found[3]))


def _brightspace_time(text: str) -> datetime | None:
    """`strptime` would read "105 PM" as 22:05, and month names in this machine's language."""
    if found := _BRIGHTSPACE_TIME.fullmatch(text):
        month, day, year, hour, minute, half = found.groups()
        hours = int(hour) % 12 + (12 if half in "Pp" else 0)
        with suppress(ValueError):
            return datetime(int(year), _MONTHS.index(month.lower()) + 1, int(day), hours, int(minute))
    return None


def _nbgrader(members: list[Member]) -> Iterator[Claim]:
    """The inside of `submitted/`: a folder for each student, with a folder for each assignment."""
    for member in members:
        if member.path[2:] == ("timestamp.txt",):
            yield Claim(
                member, Student(member.path[0]), (), time=_nbgrader_time(decode_text(member.head(200)))
            )
        elif member.path[1:]:
            yield Claim(member, Student(member.path[0]), member.path[1:])


def _nbgrader_time(text: str) -> datetime | None:
    with suppress(ValueError):
        time = datetime.fromisoformat(re.sub(r" (?=[+-])", "", text.strip().removesuffix(" UTC")))
        return time if time.tzinfo else time.replace(tzinfo=UTC)
    return None


LAYOUTS: dict[str, Callable[[list[Member]], Iterator[Claim]]] = {
    "plain": _plain,
    "canvas": _canvas,
    "moodle": _moodle,
    "blackboard": _blackboard,
    "brightspace": _brightspace,
    "nbgrader": _nbgrader,
}
