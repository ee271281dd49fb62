"""The queue of submissions to grade. The database is its truth; whatever wakes a worker is only a hint.

A worker claims a job with a short lease, and renews that while it grades. The first to finish stores the
result and removes the job in one transaction, so a lost worker or a repeated message never costs a grade.
"""

import logging
from dataclasses import dataclass
from datetime import timedelta

import sqlalchemy as sa

from grader.course import throttle
from grader.course.access import Actor, as_instructor
from grader.course.errors import StoreError
from grader.course.folder import Course
from grader.course.leases import LEASE, new_lease, renewing
from grader.course.schema import contents, jobs, submissions
from grader.course.suite_versions import version_here, version_problem
from grader.course.turns import is_free
from grader.grading import Report, Source, grade
from grader.text import printable

MAX_TRIES = 5
_OTHER_VERSION_PAUSE = timedelta(seconds=5)

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Claim:
    submission: int
    lease: str
    source: Source
    item: str
    seed: int


def grade_submission(course: Course, submission: int, *, lease: str | None = None) -> bool:
    """Grades a queued submission and stores the result. Returns whether this call stored it.

    Any process may call it for any submission, any number of times.
    """
    claimed = claim(course, submission, lease or new_lease())
    if claimed is None:
        return False
    try:
        with renewing(course, submission, claimed.lease):
            report = run_suite(course, claimed.source, claimed.item, claimed.seed)
    except Exception as error:  # whatever went wrong, the student is not to blame
        log.exception("submission %d: the grader failed", submission)
        release(course, submission, claimed.lease, printable(str(error)) or type(error).__name__)
        return False
    try:
        return finish(course, submission, report)
    except StoreError:
        log.warning("submission %d: its result could not be stored, so it will be graded again", submission)
        raise


def run_suite(course: Course, source: Source, item: str, seed: int) -> Report:
    exercise = course.catalogue.exercise(item)
    return grade(source, exercise, seed=seed, figure=True, allow_unisolated=course.allow_unisolated)


def claim(course: Course, submission: int, lease: str) -> Claim | None:
    """Takes the job, unless it is done, held by another worker, or meant for another version of the suite."""
    now = course.now()
    with course.transaction(write=True) as db:
        this = jobs.c.submission == submission
        job = db.execute(jobs.select().where(this, is_free(now)).with_for_update(skip_locked=True)).first()
        if job is None:
            return None
        if job.tries >= MAX_TRIES:
            _give_up(db, submission, "its workers never reported back")
            return None
        query = sa.select(submissions, contents.c.work).join(contents).where(submissions.c.id == submission)
        row = db.execute(query).one()
        if problem := version_problem(course, row.item, row.suite_version):
            log.warning("submission %d: not graded: %s", submission, problem)
            db.execute(
                jobs.update()
                .where(this)
                .values(lease=None, not_before=now + _OTHER_VERSION_PAUSE, problem=problem)
            )
            return None
        # The clock is read again, since waiting for the database may have outlasted a lease.
        taken = {"lease": lease, "not_before": course.now() + LEASE, "tries": job.tries + 1, "problem": None}
        db.execute(jobs.update().where(this).values(taken))
    if job.lease:
        log.warning("submission %d: lease %s ran out", submission, job.lease)
    log.info("submission %d: claimed, try %d, lease %s", submission, job.tries + 1, lease)
    return Claim(submission, lease, Source.from_json(row.work), row.item, row.seed)


def finish(course: Course, submission: int, report: Report) -> bool:
    with course.transaction(write=True) as db:
        first = db.execute(jobs.delete().where(jobs.c.submission == submission)).rowcount == 1
        if first:
            store_report(db, submission, report)
            db.execute(submissions.update().filter_by(id=submission).values(graded_at=course.now()))
    log.info(
        "submission %d: %s", submission, f"graded, score {report.score:g}" if first else "graded already"
    )
    return first


def release(course: Course, submission: int, lease: str, problem: str) -> None:
    """Hands a job back after a fault of ours: at once the first time, then after longer and longer pauses."""
    with course.transaction(write=True) as db:
        job = db.execute(
            jobs.select().filter_by(submission=submission, lease=lease).with_for_update()
        ).first()
        if job is None:
            return
        if job.tries >= MAX_TRIES:
            _give_up(db, submission, problem)
            return
        pause = timedelta(seconds=3 ** (job.tries - 1) - 1)
        db.execute(
            jobs.update()
            .filter_by(submission=submission)
            .values(lease=None, not_before=course.now() + pause, problem=problem)
        )
    log.warning("submission %d: try %d failed and will be repeated: %s", submission, job.tries, problem)


def resume(course: Course) -> None:
    """For a server that starts: frees every pending job at once, for the suites that it has now.

    A worker that is still at one of them does no harm, since only the first result is stored.
    """
    with course.transaction(write=True) as db:
        db.execute(jobs.update().values(lease=None, not_before=None, problem=None, tries=0))
        for row in db.execute(sa.select(submissions).join(jobs)).all():
            log.info("submission %d: resumed", row.id)
            _move_to_this_version(course, db, row.id, row.item, row.suite_version)
        throttle.forget_expired(db, course.now())


def retry_failed(course: Course, actor: Actor) -> int:
    """Queues again what the grader gave up on, with the original times. Returns how many."""
    with as_instructor(course, actor, write=True) as db:
        failed = db.execute(submissions.select().filter_by(status="failed")).all()
        for row in failed:
            db.execute(submissions.update().filter_by(id=row.id).values(status="queued"))
            db.execute(jobs.insert().values(submission=row.id, turn=0, tries=0))
            _move_to_this_version(course, db, row.id, row.item, row.suite_version)
    for row in failed:
        log.info("submission %d: queued again", row.id)
        announce(course, row.id)
    return len(failed)


def announce(course: Course, submission: int) -> None:
    for listener in list(course.queue_listeners):
        try:
            listener(submission)
        except Exception:  # the submission is stored, and the next look at the queue finds it
            log.exception("submission %d: no worker could be told", submission)


def store_report(db: sa.Connection, submission: int, report: Report) -> None:
    columns = {
        name: getattr(report, name) for name in ("score", "mistake", "diagnosis", "seed", "suite_version")
    }
    db.execute(submissions.update().filter_by(id=submission).values(status="graded", **columns))
    db.execute(contents.update().filter_by(submission=submission).values(result=report.to_json()))


def _give_up(db: sa.Connection, submission: int, problem: str) -> None:
    db.execute(jobs.delete().filter_by(submission=submission))
    db.execute(submissions.update().filter_by(id=submission).values(status="failed"))
    log.error(
        "submission %d: given up after %d tries, and uses no attempt: %s", submission, MAX_TRIES, problem
    )


def _move_to_this_version(course: Course, db: sa.Connection, submission: int, item: str, old: int) -> None:
    version = version_here(course, item)
    if version is None:
        _give_up(db, submission, f"the suite of {item} cannot be loaded")
    elif version != old:
        db.execute(submissions.update().filter_by(id=submission).values(suite_version=version))
        log.warning(
            "submission %d: moved from version %d of %s to version %d", submission, old, item, version
        )
