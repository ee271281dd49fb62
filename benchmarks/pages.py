"""A real server and a real browser: the instructor's pages on a large course, and the labs."""

import random
import statistics
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

from benchmarks.running import show
from grader.course import schema
from grader.course.access import OPERATOR
from grader.course.assignments import save_assignments
from grader.course.creation import create_course
from grader.course.folder import Course, open_course
from grader.course.people import insert_person
from grader.course.policy import Assignment
from grader.course.settings import Settings
from grader.web.labs.pages import LABS
from tests.web.browser import chromium, offline_page
from tests.web.courses import PIVOTLAB, Site, follow, see, settle
from tests.web.server import running

STUDENTS, ASSIGNMENTS, EXERCISES, ATTEMPTS = 1000, 10, 5, 2
_TIME_NEXT_RUN = """app => { window.redrawn = new Promise(done => {
  const began = Date.now();
  new MutationObserver(() => app.dataset.testScriptState === "notRunning"
    && requestAnimationFrame(() => setTimeout(() => done(Date.now() - began))))
    .observe(app, { attributeFilter: ["data-test-script-state"] });
}) }"""


def large_course(folder: Path) -> None:
    with served(folder) as site, chromium() as browser, offline_page(browser) as page:
        _fill(site.course)
        _, token = site.join("instructor", role="instructor")
        for name, last_words in {"Gradebook": f"of {STUDENTS:,} students", "Insight": "Who is stuck"}.items():
            seconds = []
            for _ in range(3):  # each in a new session, which has kept nothing
                site.open(page, token)
                see(page, "Overview")
                settle(page)
                began = time.perf_counter()
                follow(page, name)
                see(page, last_words)
                settle(page)
                seconds.append(time.perf_counter() - began)
            median = statistics.median(seconds)
            show(f"{name} page", f"{median:.2f} s (at worst {max(seconds):.2f} s)", "under 2 s", median < 2)


def labs(folder: Path) -> None:
    seconds = {}
    command = [*PIVOTLAB, "serve", "--no-browser", "--port"]
    with running(command, folder) as server, chromium() as browser, offline_page(browser) as page:
        for lab in LABS:
            page.goto(f"{server.url}/lab-{lab.id}")
            see(page, "What to look for")
            settle(page)
            page.locator(".js-plotly-plot").first.wait_for()
            slider = page.get_by_role("slider").first
            slider.focus()
            key = "ArrowRight" if slider.input_value() == slider.get_attribute("min") else "ArrowLeft"
            page.get_by_test_id("stApp").evaluate(_TIME_NEXT_RUN)
            page.keyboard.press(key)
            seconds[lab.id] = page.wait_for_function("window.redrawn").json_value() / 1000
    slowest = max(seconds, key=seconds.__getitem__)
    figure = (
        f"median {statistics.median(seconds.values()):.1f} s, at worst {seconds[slowest]:.1f} s ({slowest})"
    )
    show("From a slider's move to the redrawn lab", figure)


@contextmanager
def served(folder: Path) -> Iterator[Site]:
    create_course(folder / "course", Settings("Benchmark", ZoneInfo("UTC")), "teacher")
    command = [*PIVOTLAB, "serve", "course", "--no-browser", "--port"]
    with running(command, folder) as server, open_course(folder / "course") as course:
        yield Site(server, course)


def _fill(course: Course) -> None:
    """Sample students with drawn scores, written straight into the store."""
    names, rng = list(course.catalogue.by_id), random.Random(0)
    assignments = [
        Assignment(
            f"hw{week}",
            f"Week {week}",
            dict.fromkeys(names[EXERCISES * week : EXERCISES * (week + 1)], 10),
            course.now() + timedelta(weeks=week - ASSIGNMENTS + 2),
        )
        for week in range(ASSIGNMENTS)
    ]
    save_assignments(course, OPERATOR, assignments)
    with course.transaction(write=True) as db:
        for number in range(STUDENTS):
            insert_person(db, f"s{number}", f"Sample {number}", "student")
        students = db.execute(schema.people.select().filter_by(role="student")).all()
        fixed = {"seed": 1, "suite_version": 1, "status": "graded"}
        rows = [
            fixed
            | {
                "person": student.number,
                "assignment": assignment.id,
                "item": item,
                "token": f"{item}{attempt}",
            }
            | dict.fromkeys(
                ("submitted_at", "graded_at"), assignment.due - timedelta(weeks=2, hours=-attempt)
            )
            | {"score": (score := rng.choice([0, 0.5, 1, 1]))}
            | dict.fromkeys(("mistake", "diagnosis"), f"sample {rng.randrange(4)}" if score < 1 else None)
            for student in students
            for assignment in assignments
            for item in assignment.points
            for attempt in range(ATTEMPTS)
        ]
        db.execute(schema.submissions.insert(), rows)
