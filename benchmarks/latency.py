"""From Submit to a stored report, in a real course, for each reference solution of the catalogue."""

import statistics
import time
from pathlib import Path
from zoneinfo import ZoneInfo

from benchmarks.running import show
from grader.course.access import OPERATOR, Person
from grader.course.creation import create_course
from grader.course.folder import Course, open_course
from grader.course.people import add_person
from grader.course.pool import Pool
from grader.course.settings import Settings
from grader.course.submissions import get_submission
from grader.course.submitting import submit
from grader.grading import Exercise, Source, model_answer

REPEATS = 3


def submit_to_report(folder: Path) -> None:
    create_course(folder / "course", Settings("Benchmark", ZoneInfo("UTC")), "teacher")
    with open_course(folder / "course") as course, Pool(course):
        seconds = {}
        for exercise in course.catalogue:
            students = [add_person(course, OPERATOR, f"{exercise.id}-{n}", "Sample") for n in range(REPEATS)]
            seconds[exercise.id] = statistics.median(_wait(course, student, exercise) for student in students)
    median = statistics.median(seconds.values())
    show(f"The median over {len(seconds)} exercises", f"{median:.3f} s", "under 0.2 s", median < 0.2)
    slowest = sorted(seconds, key=seconds.__getitem__, reverse=True)[:6]
    show("The slowest", ", ".join(f"{name} {seconds[name]:.2f} s" for name in slowest))


def _wait(course: Course, student: Person, exercise: Exercise) -> float:
    source = Source.from_text(model_answer(exercise))
    began = time.perf_counter()
    number = submit(course, student, None, exercise.id, source)
    while (stored := get_submission(course, student, number).submission).status == "queued":
        time.sleep(0.005)
    if stored.score != 1:
        raise RuntimeError(f"the reference of {exercise.id} did not get full marks")
    return time.perf_counter() - began
