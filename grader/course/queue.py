"""The queue of submissions to grade. The database is its truth; whatever wakes a worker is only a hint.

A worker claims a job with a short lease, and renews that while it grades. The first to finish stores the
result and removes the job in one transaction, so a lost worker or a repeated message never costs a grade.
"""

import logging
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime, timedelta
from statistics import median
from typing import Any

import sqlalchemy as sa

from grader.course import throttle
from grader.course.access import Actor, as_instructor
from grader.course.errors import StoreError
from grader.course.folder import Course
from grader.course.leases import LEASE, new_lease, renewing
from grader.course.schema import contents, jobs, submissions
from grader.errors import GraderError, UserError
from grader.grading import Report, Source, grade, suite_version
from grader.text import printable

MAX_TRIES = 5
_OTHER_VERSION_PAUSE = timedelta(seconds=5)
_LOOK_AHEAD = 200  # jobs; so that choosing one costs little however long the queue is

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Claim:
    submission: int
    lease: str
    source: Source
    item: str
    seed: int


@dataclass(frozen=True)
class QueueStatus:
    waiting: int  # those being graded included
    running: int
    failed: int  # given up after faults of ours; `retry_failed` queues them again
    longest_wait: timedelta | None  # of those that wait now
    typical_wait: timedelta | None  # the median from submitting to the result, over the last 50
    problems: tuple[str, ...]  # why some are waiting for another try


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


def next_submissions(course: Course, *, besides: Collection[int] = ()) -> list[int]:
    """What to grade next: students take turns, and none holds two workers. `besides` are being handed out."""
    return [job.submission for job in next_jobs(course, besides=besides)]


def next_jobs(
    course: Course, *, besides: Collection[int] = (), lacking: Collection[tuple[str, int]] = ()
) -> list[sa.Row[Any]]:
    """Passes over the jobs for `lacking`, which are exercises with a version of their suite."""
    now = course.now()
    # Asked of the few jobs, and not of the many submissions, whatever the planner believes of their numbers.
    owner = sa.select(submissions.c.person).where(submissions.c.id == jobs.c.submission).scalar_subquery()
    held = sa.or_(jobs.c.submission.in_(besides), sa.and_(jobs.c.lease.is_not(None), jobs.c.not_before > now))
    query = (
        sa.select(jobs.c.submission, *submissions.c["person", "item", "suite_version"])
        .join_from(jobs, submissions)
        .where(submissions.c.status == "queued", _is_free(now))
        .order_by(jobs.c.turn, jobs.c.submission)
        .limit(_LOOK_AHEAD)
    )
    for item, version in lacking:
        query = query.where(~_is_for(item, version))
    with course.transaction() as db:
        busy = db.scalars(sa.select(owner).select_from(jobs).where(held)).all()
        rows = db.execute(query.where(submissions.c.person.not_in(busy))).all()
    first: dict[int, sa.Row[Any]] = {}
    for row in rows:
        first.setdefault(row.person, row)
    return list(first.values())


def claim(course: Course, submission: int, lease: str) -> Claim | None:
    """Takes the job, unless it is done, held by another worker, or meant for another version of the suite."""
    now = course.now()
    with course.transaction(write=True) as db:
        this = jobs.c.submission == submission
        job = db.execute(jobs.select().where(this, _is_free(now)).with_for_update(skip_locked=True)).first()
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


def queue_status(course: Course, actor: Actor) -> QueueStatus:
    with as_instructor(course, actor) as db:
        pending = db.execute(sa.select(jobs, submissions.c.submitted_at).join(submissions)).all()
        failed = db.scalar(sa.select(sa.func.count()).where(submissions.c.status == "failed"))
        times = sa.select(submissions.c.submitted_at, submissions.c.graded_at)
        recent = db.execute(
            times.where(submissions.c.graded_at.is_not(None))
            .order_by(submissions.c.graded_at.desc())
            .limit(50)
        )
        waits = [(graded - submitted).total_seconds() for submitted, graded in recent]
    now = course.now()
    return QueueStatus(
        waiting=len(pending),
        running=sum(bool(job.lease) and job.not_before > now for job in pending),
        failed=failed or 0,
        longest_wait=max((now - job.submitted_at for job in pending), default=None),
        typical_wait=timedelta(seconds=median(waits)) if waits else None,
        problems=tuple(sorted({job.problem for job in pending if job.problem})),
    )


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


def version_problem(course: Course, item: str, wanted: int) -> str | None:
    """Why this process must not grade what was submitted to that version, if so."""
    if (version := version_here(course, item)) == wanted:
        return None
    return (
        f"{item} was submitted to version {wanted} of its suite, but a worker has "
        f"{'none' if version is None else version}. Restart the server and workers with the same one."
    )


def leave_to_others(course: Course, item: str, version: int, problem: str) -> None:
    """Says why these jobs wait, and keeps them free for a worker that has their suite."""
    theirs = sa.select(submissions.c.id).where(submissions.c.status == "queued", _is_for(item, version))
    unexplained = sa.select(jobs.c.submission).where(
        jobs.c.submission.in_(theirs), jobs.c.problem.is_(None), jobs.c.lease.is_(None)
    )
    with course.transaction(write=True) as db:
        numbers = db.scalars(unexplained.with_for_update(skip_locked=True)).all()
        db.execute(jobs.update().where(jobs.c.submission.in_(numbers)).values(problem=problem))
    for number in numbers:
        log.warning("submission %d: left to other workers: %s", number, problem)


def _is_free(now: datetime) -> sa.ColumnElement[bool]:
    return sa.or_(jobs.c.not_before.is_(None), jobs.c.not_before <= now)


def _is_for(item: str, version: int) -> sa.ColumnElement[bool]:
    return sa.and_(submissions.c.item == item, submissions.c.suite_version == version)


def version_here(course: Course, item: str) -> int | None:
    try:
        return suite_version(course.catalogue.exercise(item))
    except UserError:  # this machine lacks the exercise's pack
        return None
    except GraderError:
        log.exception("the suite of %s cannot be loaded", item)
        return None


def _move_to_this_version(course: Course, db: sa.Connection, submission: int, item: str, old: int) -> None:
    version = version_here(course, item)
    if version is None:
        _give_up(db, submission, f"the suite of {item} cannot be loaded")
    elif version != old:
        db.execute(submissions.update().filter_by(id=submission).values(suite_version=version))
        log.warning(
            "submission %d: moved from version %d of %s to version %d", submission, old, item, version
        )
