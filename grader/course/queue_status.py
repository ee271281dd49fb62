"""How long the queue is, and how long its submissions wait."""

from dataclasses import dataclass
from datetime import timedelta
from statistics import median

import sqlalchemy as sa

from grader.course.access import Actor, as_instructor
from grader.course.folder import Course
from grader.course.schema import jobs, submissions


@dataclass(frozen=True)
class QueueStatus:
    waiting: int  # those being graded included
    running: int
    failed: int  # given up after faults of ours; `retry_failed` queues them again
    longest_wait: timedelta | None  # of those that wait now
    typical_wait: timedelta | None  # the median from submitting to the result, over the last 50
    problems: tuple[str, ...]  # why some are waiting for another try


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
