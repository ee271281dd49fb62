"""A real server and a real browser: the instructor's pages on a large course, a rush, and the labs."""

import random
import statistics
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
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
from grader.grading import model_answer
from grader.web.course.visit import item_path
from grader.web.labs.pages import LABS
from tests.web.browser import chromium, enter_code, offline_page
from tests.web.courses import PIVOTLAB, Site, follow, see, settle
from tests.web.server import running

STUDENTS, ASSIGNMENTS, EXERCISES, ATTEMPTS = 1000, 10, 5, 2
RUSHING, LOOPING = 30, 3
# Clicks at the agreed moment, and notes how long it takes until the page shows a score.
_CLICK_AND_TIME = """(button, moment) => { window.waited = new Promise(done => setTimeout(() => {
  new MutationObserver(() => document.querySelector(".pl-score") && done(Date.now() - moment))
    .observe(document.body, { childList: true, subtree: true });
  button.click();
}, moment - Date.now())) }"""
_TIME_NEXT_RUN = """app => { window.redrawn = new Promise(done => {
  const began = Date.now();
  new MutationObserver(() => app.dataset.testScriptState === "notRunning"
    && requestAnimationFrame(() => setTimeout(() => done(Date.now() - began))))
    .observe(app, { attributeFilter: ["data-test-script-state"] });
}) }"""


def large_course(folder: Path) -> None:
    with _served(folder) as site, chromium() as browser, offline_page(browser) as page:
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


def rush(folder: Path) -> None:
    with _served(folder) as site, chromium() as browser, ExitStack() as stack:
        due = site.course.now() + timedelta(hours=1)
        save_assignments(site.course, OPERATOR, [Assignment("hw", "Homework", {"gauss_solve": 10}, due)])
        right = model_answer(site.course.catalogue.exercise("gauss_solve"))
        pages = [stack.enter_context(offline_page(browser)) for _ in range(RUSHING)]
        looping = pages[:: RUSHING // LOOPING]
        for number, page in enumerate(pages):
            site.open(page, site.join(f"s{number}")[1], item_path("hw", "gauss_solve"))
            enter_code(page, "def gauss_solve(A, b):\n    while True: pass" if page in looping else right)
        moment = 1000 * (time.time() + 10)
        for page in pages:
            page.get_by_role("button", name="Submit", exact=True).evaluate(_CLICK_AND_TIME, moment)
        waits = [page.evaluate("window.waited") / 1000 for page in pages]
        for page in pages:
            see(page, "CPU time limit" if page in looping else "Full marks")
    high = statistics.quantiles(waits, n=20, method="inclusive")[-1]
    figure = f"median {statistics.median(waits):.1f} s, 95th percentile {high:.1f} s; all got their results"
    show(f"{RUSHING} students click at once, {LOOPING} with endless loops", figure)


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
def _served(folder: Path) -> Iterator[Site]:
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
