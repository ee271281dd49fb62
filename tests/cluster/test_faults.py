"""Deadline night, with everything going wrong: 500 submissions while each part is killed in turn."""

import signal
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import cache

import psutil
import pytest
import sqlalchemy as sa

from grader.course import queue, schema
from grader.course.submitting import get_draft, submission_seed
from grader.grading import Report, Source, load_catalogue
from grader.grading.proof import mistake_sources
from tests.cluster.server import ask
from tests.cluster.services import PASSWORD, free_port
from tests.cluster.sites import ITEM
from tests.course.helpers import right, wait_until

STUDENTS, EACH = 50, 10
REFUSAL = "The course's database failed ("
# An account of its own, kept by the database, of every time that a grade is written.
AUDITS = {
    "sqlite": [
        "CREATE TRIGGER audit AFTER UPDATE OF score ON submissions "
        "BEGIN INSERT INTO audit VALUES (new.id); END"
    ],
    "postgresql": [
        "CREATE FUNCTION audit() RETURNS trigger SECURITY DEFINER LANGUAGE plpgsql "
        "AS 'BEGIN INSERT INTO audit VALUES (new.id); RETURN NULL; END'",
        "CREATE TRIGGER audit AFTER UPDATE OF score ON submissions FOR EACH ROW EXECUTE FUNCTION audit()",
    ],
}


class Night:
    def __init__(self, site):
        self.site, self.port = site, free_port()
        self.students = site.students(STUDENTS)
        mistakes = mistake_sources(load_catalogue().exercise(ITEM))
        self.texts = [right(ITEM).text, mistakes["no_root"], mistakes["no_abs"]]
        self.unsent = iter([(one, turn) for turn in range(EACH) for one in self.students])
        self.acknowledged, self.refused, self.cut_off, self.drafts = {}, [], [], {}
        self.clients = ThreadPoolExecutor(4)
        self.server = site.start_server(self.port)
        self.workers = [site.start_worker() for _ in range(2 if site.redis else 0)]
        site.wait_for("is ready", 1 + len(self.workers))

    @contextmanager
    def traffic(self, count):
        """That many submissions, while the block runs."""
        futures = [self.clients.submit(self.hand_in, *next(self.unsent)) for _ in range(count)]
        yield
        for future in futures:
            future.result()

    def hand_in(self, student, turn, text=None):
        # Each is new, since a repeat of a student's last attempt is no submission, and turns can overtake.
        text = f"{text or self.texts[turn % 3]}\n# turn {turn}"
        draft = f"{text}\n# draft"
        if "saved" in self.insist(student, text=draft):
            self.drafts[student] = draft
        answer = self.insist(student, text=text, token=f"click {turn}")
        if "id" in answer:
            assert self.acknowledged.setdefault(answer["id"], (student, text)) == (student, text)
            return answer["id"]
        self.refused.append(answer)
        assert get_draft(self.site.course, student, ITEM) == self.drafts[student]
        return None

    def insist(self, student, **request):
        """Whoever gets no answer presses the button again."""
        for _ in range(1500):
            try:
                return ask(self.port, student=[student.number, student.id], item=ITEM, **request)
            except ConnectionError:
                self.cut_off.append(request)
                time.sleep(0.2)
        raise AssertionError("The server never came back.")

    def caught_grading(self):
        """A slow submission, and the worker's process, once the student's code is running."""
        student, turn = next(self.unsent)
        slow = f"import time\ntime.sleep(1.5)\ntime.sleep(1.5)\n{self.texts[0]}"
        number = self.hand_in(student, turn, slow)
        self.site.wait_for(f"submission {number}: claimed")
        [(lease,)] = self.site.rows(sa.select(schema.jobs.c.lease).filter_by(submission=number))
        [process] = [one for one in self.processes() if one.pid == int(lease.split(":")[1])]

        def running():
            with suppress(psutil.NoSuchProcess):
                return any(
                    one.status() == "sleeping" for parent in process.children() for one in parent.children()
                )

        wait_until(running)
        return number, process

    def processes(self):
        ours = [one for one in (self.server, *self.workers) if one.poll() is None]
        return [*ours, *(child for one in ours for child in one.children(recursive=True))]

    def settle(self):
        wait_until(lambda: time.sleep(0.1) or not self.site.waiting(), 300)


def kill_the_server(night):
    with night.traffic(70):
        wait_until(lambda: len(night.acknowledged) >= STUDENTS + 40)
        night.server.kill()
        assert night.server.wait() == -signal.SIGKILL
        with night.traffic(30):
            wait_until(lambda: night.cut_off)
            night.server = night.site.start_server(night.port)


def kill_a_worker(night):
    number, process = night.caught_grading()
    if night.workers:  # the whole of it, as when its machine goes
        process = next(one for one in night.workers if one.pid == process.ppid())
    process.kill()
    with night.traffic(79):
        night.site.wait_for(f"submission {number}: claimed, try 2")
    assert night.site.count(
        f"submission {number}: lease" if night.workers else f"submission {number}: worker"
    )


def kill_the_sandboxs_parent(night):
    number, process = night.caught_grading()
    [parent] = process.children()
    parent.kill()
    with night.traffic(79):
        night.site.wait_for(f"submission {number}: try 1 failed and will be repeated: The sandbox")


def kill_the_broker(night):
    before = len(night.refused)
    with night.traffic(40):
        night.site.redis.kill()
    night.site.wait_for("The broker failed")
    with night.traffic(40):
        pass
    assert len(night.refused) == before
    night.site.redis.start()
    night.site.wait_for("The broker is back")


@contextmanager
def refusing_writes(night):
    site = night.site
    if site.postgres:
        site.postgres.run(
            f"ALTER DATABASE {site.database} SET default_transaction_read_only = on",
            f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '{site.database}'",
        )
        yield
        site.postgres.run(f"ALTER DATABASE {site.database} RESET default_transaction_read_only")
        return
    # As on a full disk, the system refuses every write to a file.
    for size in (0, psutil.RLIM_INFINITY):
        for process in night.processes():
            with suppress(psutil.NoSuchProcess):
                process.rlimit(psutil.RLIMIT_FSIZE, (size, psutil.RLIM_INFINITY))
        if size == 0:
            yield


def refuse_writes(night):
    before = len(night.refused)
    number, _ = night.caught_grading()
    with refusing_writes(night):
        with night.traffic(29):
            pass
        night.site.wait_for(f"submission {number}: its result could not be stored")
    assert len(night.refused) == before + 29


@pytest.mark.parametrize("set_up", ["one_machine", "cluster"])
def test_every_acknowledged_submission_gets_exactly_its_quiet_grade(set_up, request):
    site = request.getfixturevalue(set_up)
    with site.course.transaction(write=True) as db:
        for statement in ("CREATE TABLE audit (id integer)", *AUDITS[db.dialect.name]):
            db.execute(sa.text(statement))
    night = Night(site)
    request.addfinalizer(lambda: night.clients.shutdown(wait=False, cancel_futures=True))
    with night.traffic(STUDENTS):
        pass
    faults = [kill_the_server, kill_the_sandboxs_parent, refuse_writes, kill_a_worker]
    for fault in faults + [kill_the_broker] * bool(site.redis):
        fault(night)
        night.settle()
    for student, turn in night.unsent:
        assert night.hand_in(student, turn)
    night.settle()

    assert all(answer.get("error", "").startswith(REFUSAL) for answer in night.refused), night.refused
    assert len(night.acknowledged) + len(night.refused) == STUDENTS * EACH
    assert Counter(number for (number,) in site.rows(sa.text("SELECT id FROM audit"))) == Counter(
        set(night.acknowledged)
    )

    @cache
    def quiet(student, text):
        source = Source.from_text(text)
        return queue.run_suite(site.course, source, ITEM, submission_seed(site.course, student, ITEM, source))

    rows = site.rows(sa.select(schema.submissions, schema.contents.c.result).join(schema.contents))
    assert {row.id for row in rows} == set(night.acknowledged)
    for row in rows:
        expected, stored = quiet(*night.acknowledged[row.id]), Report.from_json(row.result)
        assert (row.status, row.score, stored.groups) == ("graded", expected.score, expected.groups)
    assert len({row.score for row in rows}) > 1
    assert not site.count(PASSWORD[:11])
