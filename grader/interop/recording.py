"""Grades a batch as an assignment of a course, and records it for the students of the roster."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from grader.course.access import Actor, Person
from grader.course.assignments import get_assignment
from grader.course.batches import BatchRecord, BatchResult, Ungraded, record_batch
from grader.course.folder import Course
from grader.course.items import is_by_hand
from grader.course.people import list_people
from grader.course.policy import Assignment
from grader.course.submitting import submission_seed
from grader.errors import UserError
from grader.grading import Exercise, Source, attempts, derive_seed
from grader.interop.batch import StudentResult, grade_class
from grader.interop.collect import Batch, open_batch
from grader.interop.gradebooks import Gradebook
from grader.interop.matching import Identity, archive_identity, match, roster_identity
from grader.interop.submissions import Student


@dataclass(frozen=True)
class Recorded:
    students: int
    by_name: int  # of those
    record: BatchRecord
    faults: int  # submissions that are kept without a score, because the grader failed
    unmatched: int  # students and files of the batch
    lists: Mapping[str, tuple[str, ...]]  # what the instructor should look at, by heading

    @property
    def summary(self) -> str:
        counts = {
            "Students recorded": self.students,
            "New submissions": self.record.recorded,
            "Of these, late": self.record.late or None,
            "Recorded before, and graded again": self.record.repeated or None,
            "Matched by name alone": self.by_name or None,
        }
        return " ".join(f"{what}: {count:,}." for what, count in counts.items() if count is not None)


@dataclass(frozen=True)
class CourseBatch:
    """A batch whose students have been looked up in the roster. Make it with `match_to_course`."""

    course: Course
    actor: Actor
    assignment: Assignment
    batch: Batch
    exercises: tuple[Exercise, ...]
    people: Mapping[Student, Person]
    by_name: frozenset[Student]
    strangers: tuple[str, ...]
    absent: tuple[str, ...]

    def grade(self, *, jobs: int | None = None, in_threads: bool = False) -> Iterator[StudentResult]:
        return grade_class(
            self.batch,
            self.exercises,
            seed=self._seed,
            jobs=jobs,
            in_threads=in_threads,
            allow_unisolated=self.course.allow_unisolated,
        )

    def record(self, results: Iterable[StudentResult]) -> Recorded:
        """Stores all or none, once the last result is there."""
        work, faults, unread, untimed = [], [], [], []
        recorded = set()
        for result in results:
            submission = result.submission
            if (person := self.people.get(submission.student)) is None:
                continue
            unread += [f"{_label(person)}: {problem}" for problem in submission.problems]
            pairs = zip(result.exercises, self.exercises, strict=True)
            tried = [one for one, exercise in pairs if one.is_attempt_at(exercise)]
            # Only work that attempts nothing at all gets its zeros, with the reason.
            for one in tried or result.exercises:
                if one.file:
                    report = one.report or Ungraded(one.exercise)
                    when = (submission.submitted_at, bool(submission.late))
                    work.append(BatchResult(person.id, one.file.source, report, *when, attempted=bool(tried)))
                    recorded.add(submission.student)
                    faults += [f"{_label(person)}, {one.exercise}: {one.error}"] if one.error else []
            if submission.late and not submission.submitted_at and submission.student in recorded:
                untimed.append(_label(person))
        record = record_batch(self.course, self.actor, self.assignment.id, work)
        unmatched = (*self.strangers, *map(str, self.batch.unmatched))
        lists = {
            "No score, through a fault of PivotLab's: grade the batch again": tuple(faults),
            "Not recorded: matched to no student": unmatched,
            "Files that could not be read": tuple(unread),
            "In the roster, but with no work matched": self.absent,
            "Marked late with no time, so dated just after the due time": tuple(untimed),
        }
        shown = {heading: lines for heading, lines in lists.items() if lines}
        return Recorded(
            len(recorded), len(self.by_name & recorded), record, len(faults), len(unmatched), shown
        )

    def _seed(self, student: Student, exercise: Exercise, source: Source) -> int:
        """The seed that the same code would get on the course's site."""
        if person := self.people.get(student):
            return submission_seed(self.course, person, exercise.id, source)
        return derive_seed("not in the roster", exercise.id, source.digest, secret=self.course.secret)


def match_to_course(
    course: Course, actor: Actor, assignment_id: str, batch: Batch, book: Gradebook | None = None
) -> CourseBatch:
    """Only for an instructor. Refuses a batch that seems to be another class's or another assignment's.

    A gradebook can link the archive's ids to the roster's, as Moodle's worksheet does.
    """
    roster = [person for person in list_people(course, actor) if not person.is_instructor]
    assignment = get_assignment(course, actor, assignment_id)
    exercises = tuple(course.catalogue.exercise(item) for item in assignment.points if not is_by_hand(item))
    if not exercises:
        raise UserError(f"{assignment.id} has only by-hand problems, which are answered on the site.")
    students = batch.students
    found = [archive_identity(student, batch.layout) for student in students]
    found = _with_ids_from(book, found) if book else found
    # Dropped students take part, so that their work never goes to a namesake.
    matching = match(found, list(map(roster_identity, roster)), "the roster")
    people = {
        students[ours]: roster[theirs] for ours, theirs in matching.pairs.items() if roster[theirs].active
    }
    strangers = tuple(
        f"{who.label}: {matching.causes.get(place, 'This student was dropped from the course.')}"
        for place, who in enumerate(found)
        if students[place] not in people
    )
    if not people:
        raise UserError(
            f"No student of the batch is in the course. {strangers[0]} "
            "Import your LMS's gradebook as the roster, so that the course knows its ids."
        )
    if not any(attempts(file.source, one) for work in batch for file in work.files for one in exercises):
        names = ", ".join(exercise.id for exercise in exercises)
        raise UserError(
            f"Nobody attempts any exercise of {assignment.id} ({names}). Is this the right batch?"
        )
    by_name = frozenset(students[place] for place in matching.by_name)
    present = set(people.values())
    absent = tuple(_label(person) for person in roster if person.active and person not in present)
    return CourseBatch(course, actor, assignment, batch, exercises, people, by_name, strangers, absent)


def record_upload(
    course: Course,
    actor: Actor,
    assignment_id: str,
    name: str,
    data: bytes,
    progress: Callable[[int, int], object],
) -> Recorded:
    """All steps for a zip that a server has received. `progress` is told how many are graded, of how many."""
    list_people(course, actor)  # only an instructor's upload is opened

    def counted(results: Iterable[StudentResult]) -> Iterator[StudentResult]:
        for done, result in enumerate(results, 1):
            progress(done, len(batch))
            yield result

    with open_batch(Path(name), course.catalogue, data=data, usual_assignment=assignment_id) as batch:
        progress(0, len(batch))
        matched = match_to_course(course, actor, assignment_id, batch)
        return matched.record(counted(matched.grade(in_threads=True)))


def _with_ids_from(book: Gradebook, people: list[Identity]) -> list[Identity]:
    rows = [row.who for row in book.students]
    matching = match(people, rows, "the gradebook")
    sure = {ours: rows[theirs] for ours, theirs in matching.pairs.items() if ours not in matching.by_name}
    return [
        replace(who, ids={**sure[place].ids, **who.ids}) if place in sure else who
        for place, who in enumerate(people)
    ]


def _label(person: Person) -> str:
    return roster_identity(person).label
