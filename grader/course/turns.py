"""Whose submission is graded next."""

import logging
from collections.abc import Collection
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from grader.course.folder import Course
from grader.course.schema import jobs, submissions

_LOOK_AHEAD = 200  # jobs; so that choosing one costs little however long the queue is


log = logging.getLogger(__name__)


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
        .where(submissions.c.status == "queued", is_free(now))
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


def is_free(now: datetime) -> sa.ColumnElement[bool]:
    return sa.or_(jobs.c.not_before.is_(None), jobs.c.not_before <= now)


def _is_for(item: str, version: int) -> sa.ColumnElement[bool]:
    return sa.and_(submissions.c.item == item, submissions.c.suite_version == version)
