"""Many students on a real server: a rush of submissions, and what each student costs the server."""

import statistics
import time
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from datetime import timedelta
from pathlib import Path

import psutil
from playwright.sync_api import Page, expect

from benchmarks.pages import served
from benchmarks.running import show
from grader.course import schema
from grader.course.access import OPERATOR
from grader.course.assignments import save_assignments
from grader.course.policy import Assignment
from grader.grading import model_answer
from grader.web.course.visit import item_path
from tests.web.browser import chromium, enter_code, offline_page, press, type_at_end
from tests.web.courses import Site, see, settle

RUSHING, LOOPING = 30, 3
# Clicks at the agreed moment, and notes how long it takes until the page shows a score.
_CLICK_AND_TIME = """(button, moment) => { window.waited = new Promise(done => setTimeout(() => {
  new MutationObserver(() => document.querySelector(".pl-score") && done(Date.now() - moment))
    .observe(document.body, { childList: true, subtree: true });
  button.click();
}, moment - Date.now())) }"""


def rush(folder: Path) -> None:
    with served(folder) as site, chromium() as browser, ExitStack() as stack:
        right = _assign(site)
        pages = [stack.enter_context(offline_page(browser)) for _ in range(RUSHING)]
        looping = pages[:: RUSHING // LOOPING]
        for number, page in enumerate(pages):
            site.open(page, site.join(f"s{number}")[1], item_path("hw", "gauss_solve"))
            enter_code(page, "def gauss_solve(A, b):\n    while True: pass" if page in looping else right)
        moment = time.time() + 10
        for page in pages:
            page.get_by_role("button", name="Submit", exact=True).evaluate(_CLICK_AND_TIME, 1000 * moment)
        before = _cpu_seconds(site)
        shown = [page.evaluate("window.waited") / 1000 for page in pages]
        server, workers, browsers = (now - then for now, then in zip(_cpu_seconds(site), before, strict=True))
        for page in pages:
            see(page, "CPU time limit" if page in looping else "Full marks")
        with site.course.transaction() as db:
            stored = [row.graded_at.timestamp() - moment for row in db.execute(schema.submissions.select())]
    print(f"  {RUSHING} students click at once, {LOOPING} with endless loops. All got their results.")
    for what, waits in (("stored", stored), ("shown", shown)):
        high = statistics.quantiles(waits, n=20, method="inclusive")[-1]
        show(f"Until it is {what}", f"median {statistics.median(waits):.1f} s, 95th percentile {high:.1f} s")
    show("CPU time", f"server {server:.1f} s, workers {workers:.1f} s, browsers {browsers:.1f} s")


def server_costs(folder: Path) -> None:
    """The server is one process, so its CPU time for each action says how many students it carries."""
    with served(folder) as site, chromium() as browser, ExitStack() as stack:
        right = _assign(site)
        server = psutil.Process(site.server.process.pid)
        pages = [stack.enter_context(offline_page(browser)) for _ in range(11)]

        def open_page(page: Page) -> None:
            site.open(page, tokens[pages.index(page)], item_path("hw", "gauss_solve"))
            enter_code(page, right)
            settle(page)

        def submit(page: Page) -> None:
            press(page, "Submit")
            see(page, "The error on each case")
            settle(page)

        def draft(page: Page) -> None:
            type_at_end(page, "#")
            see(page, "Not saved yet")
            expect(page.get_by_text("Saved", exact=True)).to_be_visible()

        tokens = [site.join(f"s{number}")[1] for number in range(len(pages))]
        first, *others = pages
        actions = {"Opening an exercise": open_page, "A submission": submit, "A saved draft": draft}
        for act in actions.values():  # the first student pays for the imports
            act(first)
        memory = server.memory_info().rss
        for what, act in actions.items():
            before = _cpu_seconds(site)[0]
            for page in others:
                act(page)
            show(what, f"{1000 * (_cpu_seconds(site)[0] - before) / len(others):.0f} ms of the server's CPU")
        each = (server.memory_info().rss - memory) / len(others)
        show("The server's memory", f"{memory / 1e6:.0f} MB, and {each / 1e6:.1f} MB for each open page")


def _assign(site: Site) -> str:
    """Opens an assignment, and returns its right answer."""
    due = site.course.now() + timedelta(hours=1)
    save_assignments(site.course, OPERATOR, [Assignment("hw", "Homework", {"gauss_solve": 10}, due)])
    return model_answer(site.course.catalogue.exercise("gauss_solve"))


def _cpu_seconds(site: Site) -> tuple[float, float, float]:
    """Of the server, of what it started, and of the browsers, which share its cores."""

    def used(processes: Iterable[psutil.Process]) -> float:
        total = 0.0
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                total += sum(process.cpu_times()[:4])
        return total

    server = psutil.Process(site.server.process.pid)
    workers = server.children(recursive=True)
    browsers = set(psutil.Process().children(recursive=True)) - {server, *workers}
    return used([server]), used(workers), used(browsers)
