"""Finds each student's work in a folder or zip that holds a whole class."""

import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from grader.grading.catalogue import Catalogue
from grader.interop.archives import ArchiveError, Limits, Member, folder_members, zip_members
from grader.interop.layouts import LAYOUTS, Claim, has_canvas_attachment_ids
from grader.interop.submissions import CODE_ENDING, Problem, Student, Submission, with_files

CLASS_LIMITS = Limits(files=100_000, megabytes=2_000)

_NAME_OF_WORK = re.compile(
    r"(hw|homework|lab|ps|assignment|exercise|solution|answer|submission|main|code|src|work)s?[\W\d_]*|"
)


@dataclass(frozen=True)
class Batch:
    """Yields a `Submission` for each student, in the order of their ids, and reads each only then."""

    layout: str  # a key of `LAYOUTS`
    unmatched: tuple[Problem, ...]  # files that were given to no student
    _unread: tuple[tuple[Submission, list[Member]], ...]

    @property
    def students(self) -> list[Student]:
        return [submission.student for submission, _ in self._unread]

    def __len__(self) -> int:
        return len(self._unread)

    def __iter__(self) -> Iterator[Submission]:
        return (with_files(submission, members) for submission, members in self._unread)


@contextmanager
def open_batch(
    path: Path,
    catalogue: Catalogue,
    *,
    layout: str | None = None,
    assignment: str | None = None,
    usual_assignment: str | None = None,
    skip: Path | None = None,
    data: bytes | None = None,
) -> Iterator[Batch]:
    """`assignment` picks one in nbgrader's tree; so does `usual_assignment`, which other layouts ignore.

    `skip` is a folder to pass over, such as earlier results. `data` is a zip that `path` only names.
    """
    if layout is not None and layout not in LAYOUTS:
        raise ArchiveError(f"There is no layout named {layout!r}. The layouts are {', '.join(LAYOUTS)}.")
    with ExitStack() as stack:
        try:
            if data is not None:
                members = zip_members(io.BytesIO(data), CLASS_LIMITS)
            elif path.is_dir():
                members = list(folder_members(path.resolve(), skip and skip.resolve()))
            else:
                members = zip_members(stack.enter_context(path.open("rb")), CLASS_LIMITS)
            layout, members = _find_class(members, path.resolve().name, layout, catalogue)
            if assignment is None and layout == "nbgrader":
                assignment = usual_assignment
            if assignment is not None:
                members = _of_assignment(members, assignment, layout)
            batch = _match(members, layout)
        except ArchiveError as error:
            raise ArchiveError(f"{path}: {error}") from None
        yield batch


def _find_class(
    members: list[Member], folder: str, layout: str | None, catalogue: Catalogue
) -> tuple[str, list[Member]]:
    """Looks through wrapping folders until the names are those of students."""
    if layout in (None, "nbgrader"):
        if _has_assignments(submitted := _inside("submitted", members)):
            return "nbgrader", submitted
        stamped = any(member.path[2:] == ("timestamp.txt",) for member in members)
        if (stamped or folder == "submitted") and _has_assignments(members):
            return "nbgrader", members
    entries = {claim.member.path[0] for claim in LAYOUTS["plain"](members)}
    for lms in ("moodle", "blackboard", "brightspace", "canvas"):  # the most distinctive names first
        if layout in (None, lms):
            matched = {claim.member.path[0] for claim in LAYOUTS[lms](members)}
            if lms == "canvas" and not layout and not has_canvas_attachment_ids(members):
                continue
            if matched and (layout or len(matched) >= len(entries - matched)):
                return lms, members
    if len(entries) == 1:
        inner = _inside(wrapper := entries.pop(), members)
        # alice/lu.py is a class of one, and class/alice.py is a wrapped one.
        if not all(_names_work(member, catalogue) for member in inner):
            return _find_class(inner, wrapper, layout, catalogue)
    return layout or "plain", members


def _has_assignments(members: list[Member]) -> bool:
    """Whether most files lie as in nbgrader's tree, under <student>/<assignment>."""
    deep = [len(member.path) > 2 for member in members if member.path[-1]]
    return sum(deep) > len(deep) / 2


def _inside(folder: str, members: list[Member]) -> list[Member]:
    below = [member for member in members if member.path[0] == folder and member.path[1:] not in ((), ("",))]
    return [replace(member, path=member.path[1:]) for member in below]


def _names_work(member: Member, catalogue: Catalogue) -> bool:
    """Whether the path is named for what it holds, with no student's name in it."""
    *names, file = (part.lower() for part in member.path)
    if CODE_ENDING.search(file):
        names.append(CODE_ENDING.sub("", file))
    return all(name in catalogue.by_id or _NAME_OF_WORK.fullmatch(name) for name in names)


def _of_assignment(members: list[Member], assignment: str, layout: str) -> list[Member]:
    if layout != "nbgrader":
        raise ArchiveError("It is not an nbgrader tree, so it has no assignments to choose from.")
    known = sorted({member.path[1] for member in members if member.path[2:]})
    alike = [name for name in known if name.casefold() == assignment.casefold()]
    if len(alike) == 1:
        [assignment] = alike
    if assignment not in known:
        raise ArchiveError(f"It has no assignment named {assignment!r}, only {', '.join(known)}.")
    return [member for member in members if member.path[1:2] == (assignment,)]


def _match(members: list[Member], layout: str) -> Batch:
    by_student: dict[str, list[Claim]] = defaultdict(list)
    for claim in LAYOUTS[layout](members):
        by_student[claim.student.id].append(claim)
    claimed = {claim.member.path for claims in by_student.values() for claim in claims}
    stray = "It is not code." if layout == "plain" else f"Its name does not fit the {layout} layout."
    unmatched = [
        Problem(member.name, stray)
        for member in members
        if member.path[-1] and member.path not in claimed and member.name != "index.html"
    ]
    spellings = Counter(key.casefold() for key in by_student)
    unread = []
    for key, claims in sorted(by_student.items(), key=lambda item: (item[0].casefold(), item[0])):
        if doubt := _doubt(claims):
            unmatched += [Problem(claim.member.name, doubt) for claim in claims if claim.member.path[-1]]
            continue
        submission, files = _latest_attempt(claims)
        if spellings[key.casefold()] > 1:
            note = "Another id differs from this one only in letter case. They were graded apart."
            submission = replace(submission, notes=(*submission.notes, note))
        unread.append((submission, files))
    if not unread:
        first = f" {unmatched[0]}" if unmatched else ""
        raise ArchiveError(f"No student's work was found. It should hold a file or a folder for each.{first}")
    return Batch(layout, tuple(unmatched), tuple(unread))


def _doubt(claims: list[Claim]) -> str | None:
    """Why grading these files as one student's latest work would be a guess."""
    names = sorted({claim.student.name for claim in claims})
    if len(names) > 1:
        return f"The id {claims[0].student.id} appears under several names: {' and '.join(names)}."
    if len({claim.attempt for claim in claims}) > 1 and not all(claim.time for claim in claims):
        return "The dates of this student's attempts cannot be read, so the latest is not known."
    return None


def _latest_attempt(claims: list[Claim]) -> tuple[Submission, list[Member]]:
    """A last attempt with only a comment or a PDF does not replace the code."""
    times = {claim.attempt: claim.time or datetime.min for claim in claims}
    attempts = sorted(times, key=times.__getitem__)
    with_code = {claim.attempt for claim in claims if CODE_ENDING.search("/".join(claim.file))}
    chosen = max(with_code or attempts, key=attempts.index)
    notes = []
    if len(attempts) > 1:
        why = "the latest" if chosen == attempts[-1] else "the latest that holds code"
        notes.append(f"Attempt {attempts.index(chosen) + 1} of {len(attempts)} was graded, {why}.")
    claims = [claim for claim in claims if claim.attempt == chosen]
    submission = Submission(
        claims[0].student,
        submitted_at=max((claim.time for claim in claims if claim.time), default=None),
        late=max((claim.late for claim in claims if claim.late is not None), default=None),
        notes=tuple(notes),
    )
    return submission, [claim.renamed for claim in claims if claim.file]
