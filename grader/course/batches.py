"""Records work that was handed in and graded elsewhere, such as an LMS's archive, in an assignment."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from grader.course import policy
from grader.course.access import Actor, Person, as_instructor, load_people
from grader.course.admission import insert_submission
from grader.course.assignments import load_assignment, load_extensions
from grader.course.corrections import replace_results
from grader.course.errors import CourseError
from grader.course.fields import id_key
from grader.course.folder import Course
from grader.course.grade_log import log_change
from grader.course.queue import store_report
from grader.course.roster import aliases
from grader.course.schema import submissions
from grader.grading import Report, Source


@dataclass(frozen=True)
class BatchResult:
    student: str  # their id, e-mail address, or an LMS's id that the roster gave
    source: Source
    report: Report
    submitted_at: datetime | None = None  # None: on time. Without a zone: on the course's clock


@dataclass(frozen=True)
class BatchRecord:
    recorded: int
    repeated: int  # recorded before; they now have the new result
    late: int  # of those recorded
    not_assigned: tuple[str, ...]  # exercises that the assignment does not have, which were passed over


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
            token = course.seal(
                repr((assignment.id, report.exercise, result.source.digest, given and given.timestamp()))
            )
            if number := db.scalar(sa.select(submissions.c.id).filter_by(person=student.number, token=token)):
                repeated[number] = report
                continue
            time = given or min(course.now(), assignment.due)
            number = insert_submission(
                db,
                student,
                assignment,
                result.source.to_json(),
                item=report.exercise,
                token=token,
                submitted_at=time,
                seed=report.seed,
                suite_version=report.suite_version,
                status="graded",
            )
            store_report(db, number, report)
            recorded += 1
            late += policy.is_past(due, time)
        replace_results(course, db, actor, assignment, repeated)
        if recorded:
            log_change(course, db, actor, "batch", assignment.id, f"Submissions recorded: {recorded}.")
    others = {result.report.exercise for result in results} - set(assignment.points)
    return BatchRecord(recorded, len(repeated), late, tuple(sorted(others)))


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
