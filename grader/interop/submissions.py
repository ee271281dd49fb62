"""One student's work in a batch, and how it is read from their files."""

import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime

from grader.grading.source import Source, SubmissionError
from grader.interop.archives import ArchiveError, Limits, Member, zip_members
from grader.interop.files import read_submission_stream

STUDENT_LIMITS = Limits(files=20_000, megabytes=200)  # for all of one student's zips together
MAX_ZIP_DEPTH = 3
MAX_CODE_FILES = 100

# Editors and browsers add a second ending of their own: hw.py.txt, hw.ipynb.json.
CODE_ENDING = re.compile(r"(\.(py|pyw|ipynb)){1,2}(\.(txt|json))?$|\.zip$", re.IGNORECASE)


@dataclass(frozen=True)
class Student:
    """`id` is the LMS's own key, as docs/batch-grading.md lists them, or the name of the file or folder."""

    id: str
    name: str = ""


@dataclass(frozen=True)
class Problem:
    """A file that was not graded, and why."""

    file: str
    cause: str

    def __str__(self) -> str:
        return f"{self.file}: {self.cause}" if self.file else self.cause


@dataclass(frozen=True)
class SubmittedFile:
    name: str
    source: Source


@dataclass(frozen=True)
class Submission:
    student: Student
    files: tuple[SubmittedFile, ...] = ()
    problems: tuple[Problem, ...] = ()
    submitted_at: datetime | None = None  # without a zone where the archive gives none
    late: bool | None = None  # None where the archive does not say
    notes: tuple[str, ...] = ()


def with_files(submission: Submission, members: Iterable[Member]) -> Submission:
    """Reads the student's code. Files with other endings count only where there is no script or notebook."""
    problems: list[Problem] = []
    found = list(_unzipped(members, problems))
    code = [member for member in found if CODE_ENDING.search(member.name)] or found
    if len(code) > MAX_CODE_FILES:
        problems.append(Problem("", f"Only the first {MAX_CODE_FILES} of {len(code):,} files were read."))
    files = []
    for member in sorted(code, key=lambda member: len(member.path))[:MAX_CODE_FILES]:
        try:
            with member.open() as stream:
                source = read_submission_stream(member.name, stream, member.size)
            files.append(SubmittedFile(member.name, source))
        except SubmissionError as error:
            problems.append(Problem(member.name, str(error)))
    if not files and not problems:
        problems.append(Problem("", "No file was handed in."))
    return replace(submission, files=tuple(files), problems=tuple(problems))


def _unzipped(members: Iterable[Member], problems: list[Problem]) -> Iterator[Member]:
    """The files, with each zip replaced by what it holds."""
    waiting = [(member, 0) for member in members]
    count = size = 0
    for member, depth in waiting:  # grows as zips are opened
        if not member.name.lower().endswith(".zip"):
            if member.path[-1]:
                yield member
            continue
        try:
            if depth == MAX_ZIP_DEPTH:
                raise ArchiveError(f"Zips inside zips are opened only {MAX_ZIP_DEPTH} deep.")
            _require_room(count, size + member.size)
            with member.open() as stream:
                inner = zip_members(io.BytesIO(stream.read(member.size + 1)), STUDENT_LIMITS)
            count += len(inner)
            size += max(member.size, sum(file.size for file in inner))
            _require_room(count, size)
            waiting += [(replace(file, path=member.path + file.path), depth + 1) for file in inner]
        except (ArchiveError, SubmissionError) as error:
            problems.append(Problem(member.name, str(error)))


def _require_room(count: int, size: int) -> None:
    files, megabytes = STUDENT_LIMITS.files, STUDENT_LIMITS.megabytes
    if count > files or size > megabytes * 1_000_000:
        raise ArchiveError(
            f"It takes this student's zips past the limit of {megabytes} MB or {files:,} files."
        )
