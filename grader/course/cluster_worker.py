"""`pivotlab worker`: a Celery worker that grades a course's queue, on any machine.

A message says that a submission is ready. The database says whose turn it is, so the worker that gets the
message grades in that order, and goes on while there is work. A lost or a repeated message changes nothing.
"""

import logging
import os
import socket
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from grader.course import broker, database, queue
from grader.course.errors import CourseError, StoreError
from grader.course.folder import SETTINGS_FILE, Course, open_for_grading
from grader.course.leases import LONGEST_GRADING
from grader.course.suite_versions import version_here, version_problem
from grader.course.times import utc_now
from grader.course.turns import leave_to_others, next_jobs
from grader.grading import isolation
from grader.sandbox import warm_up

_SHIFT_SECONDS = 5  # after this a task takes no further job, so that a worker that is told to stop soon can

log = logging.getLogger(__name__)


def run_worker(folder: Path, processes: int | None = None) -> int:
    """Grades until it gets SIGTERM or Ctrl+C, finishes what it has begun, and returns an exit status."""
    if not (confined := isolation()).isolated:
        raise CourseError(f"A worker runs only where students' code can be confined. {confined.reason}")
    with open_for_grading(folder) as course:
        if not course.settings.broker:
            raise CourseError(
                f"This course has no broker, so its server does the grading. Set `broker` in {SETTINGS_FILE}."
            )
        app = broker.celery_app(course)
        processes = processes or os.cpu_count() or 1
        # Loading every suite now gives all processes the same ones, whatever is installed later.
        _register(app, course, {"processes": processes, "suites": suite_versions(course)})
        course.engine.dispose()  # a connection must not be shared with forked processes
        name = f"{os.getpid()}@{socket.gethostname()}"
        log.info("worker %s starts %d processes for %r", name, processes, course.title)
        worker = app.Worker(
            hostname=name,
            concurrency=processes,
            pool_cls="prefork",
            quiet=True,
            redirect_stdouts=False,
            without_gossip=True,
            without_heartbeat=True,
            without_mingle=True,
        )
        worker.start()
        return worker.exitcode or 0


def grade_waiting(course: Course) -> None:
    """Grades, in turn, the jobs whose suites this process has."""
    # Leases are compared between machines, so every worker goes by the database's clock.
    offset = database.clock_offset(course.engine)
    course = replace(course, now=lambda: utc_now() + offset)
    lacking: set[tuple[str, int]] = set()
    end = time.monotonic() + _SHIFT_SECONDS
    while time.monotonic() < end and _take_one(course, lacking):
        pass


def suite_versions(course: Course) -> dict[str, int | None]:
    return {one.id: version_here(course, one.id) for one in course.catalogue}


def _take_one(course: Course, lacking: set[tuple[str, int]]) -> bool:
    """Whether it is worth looking again."""
    for job in next_jobs(course, lacking=lacking):
        if problem := version_problem(course, job.item, job.suite_version):
            lacking.add((job.item, job.suite_version))
            leave_to_others(course, job.item, job.suite_version, problem)
            return True
        if queue.grade_submission(course, job.submission):
            return True
    return False


def _register(app: Any, course: Course, description: dict[str, Any]) -> None:
    from celery import signals
    from celery.worker.control import inspect_command

    def grade(submission: int) -> None:
        log.debug("submission %s: its message arrived", submission)
        with suppress(StoreError):  # logged where it arose; the server sends another message
            grade_waiting(course)

    app.task(grade, name=broker.TASK, shared=False)
    inspect_command(name=broker.ROLL_CALL)(lambda _state: description)
    app.conf.update(
        # With these two, a busy worker takes no message that an idle one could have.
        task_acks_late=True,
        worker_prefetch_multiplier=1,
        task_time_limit=LONGEST_GRADING.total_seconds() + _SHIFT_SECONDS,
        worker_cancel_long_running_tasks_on_connection_loss=False,  # grading needs only the database
        worker_enable_prefetch_count_reduction=False,
        worker_proc_alive_timeout=60,
    )
    signals.setup_logging.connect(lambda **_: None, weak=False)  # or Celery replaces the command's handlers
    signals.worker_process_init.connect(lambda **_: warm_up(), weak=False)
    signals.worker_ready.connect(lambda **_: log.info("worker is ready"), weak=False)
