"""Limits on how often something may be done, kept in the store so that every server agrees."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta

import sqlalchemy as sa

from grader.course.errors import TooFastError
from grader.course.schema import throttle


@dataclass(frozen=True)
class Limit:
    what: str
    times: int
    within: timedelta


SIGN_INS = Limit("wrong passwords", 5, timedelta(minutes=5))
SUBMISSIONS = Limit("submissions", 20, timedelta(minutes=1))
RUNS = Limit("runs of your code", 60, timedelta(minutes=1))


def spend(db: sa.Connection, limit: Limit, who: int | str, now: datetime) -> None:
    """Counts one use, or says how long to wait."""
    key = f"{limit.what}:{who}"
    db.execute(throttle.delete().where(throttle.c.key == key, throttle.c.expires_at <= now))
    ends = db.scalars(sa.select(throttle.c.expires_at).where(throttle.c.key == key)).all()
    if len(ends) >= limit.times:
        seconds = math.ceil((min(ends) - now).total_seconds())
        wait = f"{math.ceil(seconds / 60)} minutes" if seconds > 90 else f"{max(seconds, 2)} seconds"
        raise TooFastError(f"Too many {limit.what} in a short time. Try again in {wait}.")
    db.execute(throttle.insert().values(key=key, expires_at=now + limit.within))


def forgive(db: sa.Connection, limit: Limit, who: int | str) -> None:
    db.execute(throttle.delete().where(throttle.c.key == f"{limit.what}:{who}"))


def forget_expired(db: sa.Connection, now: datetime) -> None:
    db.execute(throttle.delete().where(throttle.c.expires_at <= now))
