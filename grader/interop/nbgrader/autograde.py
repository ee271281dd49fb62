"""Takes the place of `nbgrader autograde`: grades in the sandbox, then writes scores and feedback pages."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from itertools import islice
from pathlib import Path

from grader.errors import UserError
from grader.grading import Exercise
from grader.interop.archives import Member, folder_members
from grader.interop.batch import StudentResult, grade_class
from grader.interop.nbgrader.course import NbgraderCourse, open_nbgrader_course
from grader.interop.pages import feedback_page
from grader.interop.submissions import CODE_ENDING, Problem, Student, Submission, with_files
from grader.text import decode_text

STUDENTS_PER_TRANSACTION = 200
_RECEIPTS = ("timestamp.txt", "submission_secret.txt")  # `nbgrader release_feedback` needs them by the page

Tracker = Callable[[Iterable[StudentResult], str, int], Iterator[StudentResult]]


@dataclass(frozen=True)
class Outcome:
    students: int
    feedback: Path  # where the pages are, with * for the student
    remarks: list[str] = field(default_factory=list)  # what the instructor should look at
    faults: list[str] = field(default_factory=list)  # what has no score, through a fault of ours


def autograde(
    folder: Path,
    assignment: str,
    *,
    student: str | None = None,
    jobs: int | None = None,
    allow_unisolated: bool = False,
    track: Tracker = lambda results, label, total: iter(results),
) -> Outcome:
    """Grades every submission afresh, so a second run, or one after an interruption, does no harm."""
    with open_nbgrader_course(folder) as course:
        from grader.interop.nbgrader.gradebook import open_gradebook  # now nbgrader is known to be there

        with open_gradebook(course, assignment) as book:
            notebooks = [notebook for notebook in book.notebooks if notebook.tests]
            if not notebooks:
                raise UserError(f"{assignment} has no PivotLab exercise. Use `nbgrader autograde` for it.")
            folders, remarks = _folders_to_grade(course, assignment, student, book.students)
            outcome = Outcome(len(folders), course.folder("feedback", assignment, "*"), remarks)
            outcome.remarks.extend(
                f"The test cell {cell} in {notebook.name}.ipynb is not PivotLab's, and was not run."
                for notebook in book.notebooks
                for cell in notebook.foreign
            )
            for notebook in notebooks:
                seeds = {test.seed for test in notebook.tests.values()}
                if len(seeds) > 1:
                    raise UserError(f"The hidden tests of {notebook.name}.ipynb have to share one seed.")
                exercises = [test.load_exercise() for test in notebook.tests.values()]
                others = {f"{one.name}.ipynb" for one in book.notebooks if one is not notebook}
                submissions = (_read(key, folders[key], f"{notebook.name}.ipynb", others) for key in folders)
                graded = grade_class(
                    submissions, exercises, seed=seeds.pop(), jobs=jobs, allow_unisolated=allow_unisolated
                )
                results = track(graded, f"Grading {notebook.name}", len(folders))
                while some := list(islice(results, STUDENTS_PER_TRANSACTION)):
                    for result, told in zip(some, book.record(notebook, some), strict=True):
                        key = result.submission.student.id
                        page = course.folder("feedback", assignment, key) / f"{notebook.name}.html"
                        _write_feedback(page, _with_notes(result, told), exercises, folders[key])
                        _note_trouble(result, outcome)
    return outcome


def _folders_to_grade(
    course: NbgraderCourse, assignment: str, student: str | None, enrolled: set[str]
) -> tuple[Mapping[str, Path], list[str]]:
    folders = {key: path for key, path in course.submitted(assignment).items() if student in (None, key)}
    if not folders:
        raise UserError(f"Nothing was handed in at {course.folder('submitted', assignment, student or '*')}.")
    strangers = [] if course.autograde.create_student else [key for key in folders if key not in enrolled]
    remarks = [f"{key}: Not graded: not in the gradebook, and create_student is off." for key in strangers]
    return {key: path for key, path in folders.items() if key not in strangers}, remarks


def _read(student: str, folder: Path, notebook: str, other_notebooks: set[str]) -> Submission:
    """The notebook of that name; failing that, whatever code there is, since browsers rename downloads."""
    problems = []
    try:
        members = {member.name: member for member in folder_members(folder)}
    except OSError as error:
        raise UserError(f"{folder} cannot be read: {error.strerror}.") from None
    stamp = None
    if "timestamp.txt" in members and not (stamp := _timestamp(members["timestamp.txt"])):
        problems.append(Problem("timestamp.txt", "It holds no time, so lateness was not judged from it."))
    if notebook in members:
        code = [members[notebook]]
    else:
        code = [
            one for name, one in members.items() if CODE_ENDING.search(name) and name not in other_notebooks
        ]
        if code:
            problems.append(Problem(notebook, "It is missing, so the other files were graded in its place."))
    submission = with_files(Submission(Student(student), submitted_at=stamp), code)
    return replace(submission, problems=(*problems, *submission.problems))


def _timestamp(file: Member) -> datetime | None:
    from nbgrader.utils import parse_utc

    text = " ".join(decode_text(file.head(200)).split())
    # Set apart by a space, an offset such as +0100 would be read by nbgrader as 100 seconds.
    text = re.sub(r" ([+-]\d\d:?\d\d)$", r"\1", text)
    with suppress(ValueError, OverflowError):
        return parse_utc(text).replace(tzinfo=UTC)
    return None


def _with_notes(result: StudentResult, notes: Sequence[str]) -> StudentResult:
    return replace(result, submission=replace(result.submission, notes=(*result.submission.notes, *notes)))


def _write_feedback(
    page: Path, result: StudentResult, exercises: Sequence[Exercise], submitted: Path
) -> None:
    files = {page.name: feedback_page(result, exercises).encode()}
    files |= {one.name: one.head(1000) for one in folder_members(submitted) if one.name in _RECEIPTS}
    page.parent.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        page.with_name(name).unlink(missing_ok=True)  # nbgrader may have left it read-only
        page.with_name(name).write_bytes(data)


def _note_trouble(result: StudentResult, outcome: Outcome) -> None:
    student = result.submission.student.id
    outcome.remarks.extend(f"{student}: {problem}" for problem in result.submission.problems)
    outcome.faults.extend(f"{student}, {one.exercise}: {one.error}" for one in result.exercises if one.error)
