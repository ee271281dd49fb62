"""An assignment that is handed in elsewhere, as in an LMS: records its work, and says what goes back."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from grader.course import policy
from grader.course.access import Actor, Person, as_instructor, load_people, load_students
from grader.course.admission import attempts_of, insert_submission
from grader.course.assignments import load_assignment, load_extensions
from grader.course.corrections import replace_results
from grader.course.errors import CourseError
from grader.course.fields import id_key
from grader.course.folder import Course
from grader.course.grade_log import log_change
from grader.course.ledger import load_grades
from grader.course.queue import store_report
from grader.course.roster import aliases
from grader.course.schema import submissions
from grader.course.submitting import submission_seed
from grader.course.suite_versions import version_here
from grader.grading import Report, Source


@dataclass(frozen=True)
class Ungraded:
    """The grader failed. The work is kept as a failed submission, which holds the student's total back."""

    exercise: str


@dataclass(frozen=True)
class BatchResult:
    student: str  # their id, e-mail address, or an LMS's id that the roster gave
    source: Source
    report: Report | Ungraded
    submitted_at: datetime | None = None  # None: on time. Without a zone: on the course's clock
    late: bool = False  # where the time is not known: on the first day after the assignment's due time
    attempted: bool = True  # if not, its 0 is recorded only where it displaces nothing


@dataclass(frozen=True)
class BatchRecord:
    recorded: int
    repeated: int  # recorded before; they now have the new result
    late: int  # of those recorded


@dataclass(frozen=True)
class Standing:
    student: Person
    fraction: float | None  # of the assignment's points; None if nothing was graded
    unfinished: bool  # work that could change it is waiting, or the grader failed on it


def record_batch(
    course: Course, actor: Actor, assignment_id: str, results: Iterable[BatchResult]
) -> BatchRecord:
    """Stores all or none, and may be repeated. Lateness costs, but nothing is refused as closed."""
    results = list(results)
    with as_instructor(course, actor, write=True) as db:
        assignment, extensions = load_assignment(db, assignment_id), load_extensions(db)
        assigned = [result for result in results if result.report.exercise in assignment.points]
        students = _match(db, {result.student for result in assigned})
        repeated, recorded, late = {}, 0, 0
        for result in assigned:
            student, report = students[result.student], result.report
            due = policy.extended(assignment, extensions.get((assignment.id, student.number))).due
            given = result.submitted_at and result.submitted_at.replace(
                tzinfo=result.submitted_at.tzinfo or course.zone
            )
            when = given.timestamp() if given else "late" if result.late else None
            token = course.seal(repr((assignment.id, report.exercise, result.source.digest, when)))
            if number := db.scalar(sa.select(submissions.c.id).filter_by(person=student.number, token=token)):
                if isinstance(report, Report):
                    repeated[number] = report
                continue
            earlier = sa.select(submissions.c.id).where(attempts_of(student, assignment, report.exercise))
            if not result.attempted and db.scalar(earlier.limit(1)):
                continue
            time = given or (
                assignment.due + policy.MINUTE if result.late else min(course.now(), assignment.due)
            )
            number = insert_submission(
                db,
                student,
                assignment,
                result.source.to_json(),
                item=report.exercise,
                token=token,
                submitted_at=time,
                seed=submission_seed(course, student, report.exercise, result.source),
                suite_version=version_here(course, report.exercise) or 0,
                status="failed",
            )
            if isinstance(report, Report):
                store_report(db, number, report)
            recorded += 1
            late += policy.is_past(due, time)
        replace_results(course, db, actor, assignment, repeated)
        if recorded:
            log_change(course, db, actor, "batch", assignment.id, f"Submissions recorded: {recorded}.")
    return BatchRecord(recorded, len(repeated), late)


def standings(course: Course, actor: Actor, assignment_id: str) -> list[Standing]:
    """Each student's share of the points, with late penalties and overrides."""
    with as_instructor(course, actor) as db:
        assignment, students = load_assignment(db, assignment_id), load_students(db)
        grades = load_grades(course, db, assignment)
        query = sa.select(*submissions.c["person", "item", "status"]).filter_by(assignment=assignment.id)
        open_cells = set()
        for person, item, status in db.execute(query.order_by(submissions.c.id)):
            if status in ("queued", "failed"):
                open_cells.add((person, item))
            elif status == "graded" and assignment.counts == "last":
                open_cells.discard((person, item))
    found = []
    for student in students:
        points, unfinished = [], False
        for item, possible in assignment.points.items():
            grade = grades.get((student.number, item))
            points += [grade.points] if grade else []
            final = grade and (
                grade.comment is not None or (assignment.counts, grade.points) == ("best", possible)
            )
            unfinished |= (student.number, item) in open_cells and not final
        fraction = round(sum(points) / assignment.possible, 12) if points and assignment.possible else None
        found.append(Standing(student, fraction, unfinished))
    return found


def _match(db: sa.Connection, names: set[str]) -> dict[str, Person]:
    students = [person for person in load_people(db) if not person.is_instructor]
    candidates = defaultdict[str, list[Person]](list)
    for student in students:
        for alias in aliases(student):
            candidates[alias].append(student)
    candidates.update({id_key(student.id): [student] for student in students})
    if unknown := sorted(name for name in names if not candidates[id_key(name)]):
        listed = ", ".join(unknown[:10]) + (f" and {len(unknown) - 10} more" if len(unknown) > 10 else "")
        raise CourseError(f"Nothing was recorded, because the course has no student with the id {listed}.")
    if shared := sorted(name for name in names if len(candidates[id_key(name)]) > 1):
        raise CourseError(f"Nothing was recorded, because several students go by {shared[0]}.")
    return {name: candidates[id_key(name)][0] for name in names}
