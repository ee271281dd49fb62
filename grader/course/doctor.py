"""Checks the sandbox, the database, the broker and the workers, and says how to mend each."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from typing import Any, Literal

import sqlalchemy as sa

from grader.course import broker, database, schema
from grader.course.access import OPERATOR
from grader.course.cluster_worker import suite_versions
from grader.course.errors import StoreError
from grader.course.folder import DATABASE_FILE, SECRET_FILE, Course, read_folder
from grader.course.queue_status import queue_status
from grader.course.settings import URL_VARIABLES
from grader.course.urls import without_password
from grader.errors import GraderError, UserError
from grader.grading import Source, grade, isolation, load_catalogue, model_answer

_TRIAL_EXERCISE = "gauss_solve"
_ROLL_CALL_SECONDS = 2
_LONG_WAIT = timedelta(minutes=1)
_CLOCK_TOLERANCE = timedelta(seconds=5)


@dataclass(frozen=True)
class Finding:
    part: str
    state: Literal["ok", "note", "FAILED"]
    text: str
    remedy: str = ""


def check_sandbox() -> Finding:
    """Grades a right and a wrong solution for real."""
    try:
        confined, exercise = isolation(), load_catalogue().exercise(_TRIAL_EXERCISE)
        right, wrong = (
            grade(Source.from_text(text), exercise, allow_unisolated=True).score
            for text in (model_answer(exercise), f"def {exercise.id}(A, b):\n    return b\n")
        )
    except GraderError as error:
        return Finding("sandbox", "FAILED", str(error), "Free some memory, or install PivotLab again.")
    graded = f"A right {exercise.id} scored {right:g}, and a wrong one {wrong:g}."
    if (right, wrong) != (1, 0):
        return Finding("sandbox", "FAILED", graded, "Install PivotLab and NumPy again, in a new environment.")
    if not confined.isolated:
        remedy = (
            "Use Linux 5.13 or later with Landlock turned on, install libseccomp2, and leave "
            "PIVOTLAB_SANDBOX unset. Checking your own code works as it is."
        )
        return Finding("sandbox", "FAILED", f"{confined.reason} {graded}", remedy)
    return Finding("sandbox", "ok", f"{confined.reason} {graded}")


def check_course(folder: Path) -> Iterator[Finding]:
    """A worker's folder, which has no secret, can be checked too."""
    try:
        with_secret = (folder / SECRET_FILE).exists() or (folder / DATABASE_FILE).exists()
        course = read_folder(folder, with_secret=with_secret)
    except (UserError, OSError) as error:
        yield Finding("folder", "FAILED", str(error))
        return
    with course:
        yield from _check_folder(course)
        yield (store := _check_database(course))
        if store.state != "ok":
            yield Finding(
                "workers", "note", "The broker, the workers and the queue need the database: not checked."
            )
            return
        try:
            yield from _check_clock(course)
            yield from _check_cluster(course)
            yield from _check_queue(course)
        except StoreError as error:
            yield Finding("database", "FAILED", str(error), "It answered a moment ago. Look into its log.")


def _check_folder(course: Course) -> Iterator[Finding]:
    if not course.secret:
        yield Finding("folder", "note", f"It has no {SECRET_FILE}, so it serves for a worker only.")
    if broken := [item for item, version in suite_versions(course).items() if version is None]:
        text = f"These suites do not load: {', '.join(broken)}."
        yield Finding("folder", "FAILED", text, "`pivotlab verify --pack DIR` shows the cause.")
    for kind, variable in URL_VARIABLES.items():
        if os.environ.get(variable) and not getattr(course.settings, kind):
            text = f"{variable} is ignored, because this course keeps its own {DATABASE_FILE}."
            yield Finding("folder", "note", f"{text} It applies after `pivotlab move`.")


def _check_database(course: Course) -> Finding:
    url = course.settings.database
    name = f"PostgreSQL at {without_password(url)}" if url else f"SQLite in {course.folder / DATABASE_FILE}"
    remedy = (
        "Start PostgreSQL, and check the URL, the password, pg_hba.conf and that it is no read-only standby."
        if url
        else "Check the disk's free space and the folder's owner. If the file is damaged, restore a backup."
    )
    try:
        with course.transaction() as db:
            revision = database.stored_revision(db)
            if revision is None:
                return Finding(
                    "database", "FAILED", f"{name} holds no course.", "Restore a backup, or mend the URL."
                )
            if revision != database.REVISION:
                text = f"{name} has schema {revision}, and this PivotLab has {database.REVISION}."
                return Finding(
                    "database", "FAILED", text, "Install the newest PivotLab, and start the server."
                )
            if course.secret and db.scalar(sa.select(schema.course.c.secret_check)) != course.seal("secret"):
                text = f"{name} holds a course with another {SECRET_FILE}."
                return Finding(
                    "database", "FAILED", text, "Mend the URL, or restore the secret from a backup."
                )
            if not url and (damage := db.scalar(sa.text("PRAGMA quick_check(1)"))) != "ok":
                return Finding("database", "FAILED", f"{name} is damaged: {damage}", "Restore a backup.")
        with course.transaction(write=True) as db:
            # A worker's role need not be allowed to write anything but grades.
            db.execute(
                schema.course.update().values(created_at=schema.course.c.created_at)
                if course.secret
                else schema.jobs.update().where(sa.false()).values(tries=0)
            )
    except StoreError as error:
        cause = str(getattr(error.__cause__, "orig", error)).partition("\n")[0]
        remedy = "Name the new database in course.toml." if cause == database.MOVED else remedy
        return Finding("database", "FAILED", f"{name} failed: {cause}", remedy)
    return Finding("database", "ok", f"{name} reads and writes.")


def _check_clock(course: Course) -> Iterator[Finding]:
    if (offset := abs(database.clock_offset(course.engine))) > _CLOCK_TOLERANCE:
        text = f"This machine's clock and the database's differ by {offset.total_seconds():.0f} s."
        yield Finding(
            "database", "FAILED", text, "Turn on NTP on both: the server's clock decides what is late."
        )


def _check_cluster(course: Course) -> Iterator[Finding]:
    if not course.settings.broker:
        yield Finding("broker", "ok", "None is set, and none is needed on one machine.")
        yield Finding("workers", "ok", "`pivotlab serve` starts its own.")
        return
    name = f"Redis at {without_password(course.settings.broker)}"
    try:
        app = broker.celery_app(course)
        with broker.connected(app) as connection:
            workers = broker.roll_call(app, connection, _ROLL_CALL_SECONDS)
    except broker.BrokerError as error:
        remedy = "Start Redis, and check the URL and its password. Submissions are kept meanwhile."
        yield Finding("broker", "FAILED", f"{name}: {error}", remedy)
    except UserError as error:
        yield Finding("broker", "FAILED", str(error))
    else:
        yield Finding("broker", "ok", f"{name} answers.")
        yield from _check_workers(course, workers)


def _check_workers(course: Course, workers: dict[str, dict[str, Any]]) -> Iterator[Finding]:
    if not workers:
        remedy = "Start one with `pivotlab worker DIR`, with the server's database and broker."
        yield Finding("workers", "FAILED", "No worker answers, so nothing is graded.", remedy)
    here = suite_versions(course)
    for name, worker in sorted(workers.items()):
        if other := [item for item, version in here.items() if worker["suites"].get(item) != version]:
            listed = ", ".join(other[:5]) + (f" and {len(other) - 5} more" if len(other) > 5 else "")
            text = f"{name} lacks this machine's version of {listed}."
            yield Finding("workers", "FAILED", text, "Give both the same PivotLab and packs, and restart it.")
        else:
            yield Finding(
                "workers", "ok", f"{name} grades {worker['processes']} at a time, with the same suites."
            )


def _check_queue(course: Course) -> Iterator[Finding]:
    status = queue_status(course, OPERATOR)
    text = f"{status.waiting} waiting, {status.running} of them being graded."
    if status.longest_wait is not None:
        text += f" The oldest has waited {status.longest_wait.total_seconds():.0f} s."
    if status.typical_wait is not None:
        text += f" Recent results took {status.typical_wait.total_seconds():.1f} s."
    if (status.longest_wait or timedelta()) < _LONG_WAIT:
        yield Finding("queue", "ok", text)
    else:
        remedy = "Add workers." if status.running else "Check that the server and its workers are running."
        yield Finding("queue", "FAILED", text, remedy)
    for problem in status.problems:
        yield Finding("queue", "note", problem)
    if status.failed:
        remedy = "Find `given up` in the log, mend the cause, and run `pivotlab retry DIR`."
        yield Finding("queue", "FAILED", f"The grader gave up on {status.failed} of the submissions.", remedy)
