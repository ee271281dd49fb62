"""Grade policy as pure functions: what is open, what is late, which attempt counts, what is shown.

A deadline includes its whole minute, so 23:59:40 is on time for 23:59.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from typing import Literal, NamedTuple
from zoneinfo import ZoneInfo

Counts = Literal["best", "last"]
# Everything; the score and which groups passed; the score alone; only that the work arrived.
Feedback = Literal["full", "groups", "score", "none"]
Phase = Literal["upcoming", "open", "late", "closed"]

MINUTE = timedelta(minutes=1)


@dataclass(frozen=True)
class Assignment:
    id: str  # short, such as "hw1"
    title: str
    points: Mapping[str, float]  # by the id of an exercise or a by-hand problem, in the order shown
    due: datetime
    opens: datetime | None = None  # None: at once
    closes: datetime | None = None  # None: when it is due, so there is no late work
    late_penalty: float = 0  # per cent of the score, for each day begun
    attempts: int | None = None  # for each item; None: no limit
    counts: Counts = "best"
    feedback: Feedback = "full"  # before the due time; after it, feedback is full
    release_answers: bool = False
    description: str = ""

    @property
    def closing(self) -> datetime:
        return self.closes or self.due

    @property
    def possible(self) -> float:
        return sum(self.points.values())


@dataclass(frozen=True)
class Extension:
    due: datetime | None = None
    closes: datetime | None = None
    extra_attempts: int = 0


class Attempt(NamedTuple):
    submitted_at: datetime
    submission: int
    score: float


class Credit(NamedTuple):
    fraction: float  # of the item's points, after the late penalty
    late_days: int
    submission: int


def extended(assignment: Assignment, extension: Extension | None) -> Assignment:
    """The assignment as it stands for one student. An extension never takes anything away."""
    if extension is None:
        return assignment
    due = max(assignment.due, extension.due or assignment.due)
    closes = max(assignment.closing, extension.closes or due, due)
    attempts = assignment.attempts and assignment.attempts + extension.extra_attempts
    return replace(assignment, due=due, closes=closes, attempts=attempts)


def is_past(deadline: datetime, moment: datetime) -> bool:
    # In UTC, because Python compares two times of one zone by their clock faces.
    return moment - deadline.astimezone(UTC) >= MINUTE


def phase(assignment: Assignment, now: datetime) -> Phase:
    if assignment.opens and now < assignment.opens:
        return "upcoming"
    if is_past(assignment.closing, now):
        return "closed"
    return "late" if is_past(assignment.due, now) else "open"


def late_days(due: datetime, moment: datetime, zone: ZoneInfo) -> int:
    """The days begun since `due`. A day ends at the same time on the clock, so it has 23 to 25 hours."""
    if not is_past(due, moment):
        return 0
    local_due = due.astimezone(zone)
    days = max(1, (moment - due).days - 1)
    while is_past(local_due + timedelta(days=days), moment):
        days += 1
    return days


def share_kept(assignment: Assignment, days_late: int) -> float:
    return max(0, 1 - days_late * assignment.late_penalty / 100)


def credit(assignment: Assignment, attempts: Iterable[Attempt], zone: ZoneInfo) -> Credit | None:
    """What the attempt that counts is worth. "Best" is judged after the penalty; the earliest wins a tie."""
    ordered = sorted(attempts)
    best = None
    for attempt in ordered[-1:] if assignment.counts == "last" else ordered:
        if best and attempt.score <= best.fraction:
            continue
        days = late_days(assignment.due, attempt.submitted_at, zone)
        fraction = attempt.score * share_kept(assignment, days)
        if best is None or fraction > best.fraction:
            best = Credit(fraction, days, attempt.submission)
    return best


def attempts_left(assignment: Assignment, used: int) -> int | None:
    return None if assignment.attempts is None else max(0, assignment.attempts - used)


def feedback_shown(assignment: Assignment, now: datetime) -> Feedback:
    return "full" if is_past(assignment.due, now) else assignment.feedback


def blocks_practice(assignment: Assignment, now: datetime) -> bool:
    """Whether free practice would give what the assignment rations, now or once it opens."""
    limited = assignment.attempts is not None and not is_past(assignment.closing, now)
    return limited or feedback_shown(assignment, now) != "full"


def closed_for_everyone(assignment: Assignment, extensions: Iterable[Extension], now: datetime) -> bool:
    return all(is_past(extended(assignment, one).closing, now) for one in (None, *extensions))
