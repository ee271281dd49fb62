import itertools
import time
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from grader.course import queue
from grader.course.access import OPERATOR, load_students
from grader.course.assignments import load_assignment, save_assignments
from grader.course.ledger import load_grades
from grader.course.policy import Assignment
from grader.course.submitting import submit
from grader.grading import Report, Source, load_catalogue, model_answer
from grader.grading.proof import mistake_sources

BERLIN = ZoneInfo("Europe/Berlin")
START = datetime(2026, 3, 20, 12, tzinfo=UTC)
DAY = timedelta(days=1)
DUE = START + 2 * DAY
GAUSS = "gauss_solve"

_numbers = itertools.count()


class Clock:
    def __init__(self):
        self.time = START

    def __call__(self):
        return self.time


def right(exercise=GAUSS):
    return Source.from_text(model_answer(load_catalogue().exercise(exercise)))


def wrong(mistake="no_pivoting"):
    return Source.from_text(mistake_sources(load_catalogue().exercise(GAUSS))[mistake])


def new_code():
    return Source.from_text(f"def gauss_solve(A, b):\n    return {next(_numbers)}\n")


def assign(course, name="hw1", **settings):
    settings = {"title": "Homework", "points": {GAUSS: 10}, "due": DUE} | settings
    return save_assignments(course, OPERATOR, [Assignment(name, **settings)], update=True)[0]


def scored(course, student, score, assignment="hw1", item=GAUSS, mistake=None):
    """A submission with a chosen score, for tests of what is done with scores."""
    number = submit(course, student, assignment, item, new_code())
    diagnosis = mistake and f"It has {mistake}."
    assert queue.finish(course, number, Report(item, score, 1, 1, True, (), None, diagnosis, mistake))
    return number


def graded(course, student, source, assignment="hw1", item=GAUSS):
    number = submit(course, student, assignment, item, source)
    assert queue.grade_submission(course, number)
    return number


def grades_of(course, assignment):
    """Each grade with how it came about, by student's id and item."""
    with course.transaction() as db:
        ids = {student.number: student.id for student in load_students(db)}
        grades = load_grades(course, db, load_assignment(db, assignment))
    return {(ids[number], item): grade for (number, item), grade in grades.items() if number in ids}


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.02)
