from dataclasses import replace
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.course import policy
from grader.course.errors import CourseError
from grader.course.policy import Assignment, Attempt, Extension
from grader.course.times import find_zone, show_time, to_utc
from tests.course.helpers import BERLIN, DAY, DUE

# Days on which the clocks change, by an hour or by half of one.
CHANGES = [
    ("Europe/Berlin", date(2026, 3, 29)),
    ("Europe/Berlin", date(2026, 10, 25)),
    ("America/New_York", date(2026, 3, 8)),
    ("America/New_York", date(2026, 11, 1)),
    ("Australia/Lord_Howe", date(2026, 4, 5)),
    ("Australia/Lord_Howe", date(2026, 10, 4)),
]
moments = st.integers(-3 * 86400, 9 * 86400).map(lambda seconds: DUE + timedelta(seconds=seconds))
deadlines = moments.map(lambda moment: moment.replace(second=0))
attempt_lists = st.lists(st.tuples(moments, st.floats(0, 1)), min_size=1, max_size=6).map(
    lambda pairs: [Attempt(moment, number, score) for number, (moment, score) in enumerate(pairs)]
)
assignments = st.builds(
    Assignment,
    id=st.just("hw"),
    title=st.just(""),
    points=st.just({"lu": 1}),
    due=st.just(DUE),
    opens=st.just(DUE - DAY),
    closes=st.sampled_from([None, DUE + 3 * DAY]),
    late_penalty=st.integers(0, 100),
    attempts=st.none() | st.integers(1, 5),
    counts=st.sampled_from(["best", "last"]),
    feedback=st.sampled_from(["full", "groups", "score", "none"]),
)
extensions = st.builds(Extension, st.none() | deadlines, st.none() | deadlines, st.integers(0, 3))


@settings(max_examples=300)
@given(st.sampled_from(CHANGES), st.integers(0, 4), st.integers(-86400, 7 * 86400))
def test_with_a_deadline_at_midnight_late_days_are_the_dates_passed(change, days_before, seconds):
    zone, due_day = ZoneInfo(change[0]), change[1] - days_before * DAY
    due = to_utc(due_day, zone)
    moment = due + timedelta(seconds=seconds)
    assert policy.late_days(due, moment, zone) == max(0, (moment.astimezone(zone).date() - due_day).days)


@settings(max_examples=200)
@given(st.sampled_from(CHANGES), st.integers(1, 3), st.integers(4, 23), st.integers(0, 400))
def test_a_late_day_ends_at_the_same_time_on_the_clock(change, days_before, hour, days):
    zone = ZoneInfo(change[0])
    wall = datetime(*change[1].timetuple()[:3], hour) - days_before * DAY
    due, end = to_utc(wall, zone), to_utc(wall + days * DAY, zone)
    assert policy.late_days(due, end + timedelta(seconds=59), zone) == days
    assert policy.late_days(due, end + timedelta(seconds=60), zone) == days + 1


@given(st.sampled_from(CHANGES), st.integers(-30, 10), st.integers(0, 3000), st.integers(0, 200))
def test_lateness_never_falls_even_for_deadlines_in_the_changing_hour(change, hours, minutes, more):
    zone = ZoneInfo(change[0])
    due = to_utc(change[1] - DAY, zone) + timedelta(hours=hours)
    first, second = (due + timedelta(minutes=m) for m in (minutes, minutes + more))
    assert policy.late_days(due, first, zone) <= policy.late_days(due, second, zone)


@given(assignments, attempt_lists)
def test_credit_is_bounded_by_the_score_and_ignores_order(assignment, attempts):
    credit = policy.credit(assignment, attempts, BERLIN)
    counted = attempts[credit.submission]
    assert 0 <= credit.fraction <= counted.score
    assert credit.late_days or credit.fraction == counted.score
    assert credit == policy.credit(assignment, reversed(attempts), BERLIN)
    if assignment.counts == "last":
        assert counted.submitted_at == max(attempt.submitted_at for attempt in attempts)


@given(assignments, attempt_lists)
def test_where_the_best_counts_another_attempt_never_hurts(assignment, attempts):
    assignment = replace(assignment, counts="best")
    alone = [policy.credit(assignment, [attempt], BERLIN).fraction for attempt in attempts]
    assert policy.credit(assignment, attempts, BERLIN).fraction == max(alone)


@given(assignments, extensions, attempt_lists, moments)
def test_an_extension_never_hurts(assignment, extension, attempts, now):
    theirs = policy.extended(assignment, extension)
    assert (
        policy.credit(theirs, attempts, BERLIN).fraction
        >= policy.credit(assignment, attempts, BERLIN).fraction
    )
    assert theirs.closing >= theirs.due
    assert policy.phase(theirs, now) != "closed" or policy.phase(assignment, now) == "closed"
    assert theirs.attempts is None if assignment.attempts is None else theirs.attempts >= assignment.attempts


@given(assignments, moments, moments)
def test_phases_only_go_forward(assignment, one, other):
    order = ["upcoming", "open", "late", "closed"]
    early, late = (order.index(policy.phase(assignment, moment)) for moment in sorted([one, other]))
    assert early <= late


@given(assignments, st.lists(extensions, max_size=3), moments)
def test_once_closed_for_everyone_nobody_can_submit_and_nothing_is_withheld(assignment, given, now):
    views = [assignment, *(policy.extended(assignment, extension) for extension in given)]
    closed = policy.closed_for_everyone(assignment, given, now)
    assert closed == all(policy.phase(view, now) == "closed" for view in views)
    assert not closed or not any(policy.blocks_practice(view, now) for view in views)


def test_the_best_attempt_is_chosen_after_the_penalty():
    assignment = Assignment("hw", "", {"lu": 1}, DUE, late_penalty=25)
    attempts = [Attempt(DUE, 1, 0.6), Attempt(DUE + 2 * DAY, 2, 1.0)]
    assert policy.credit(assignment, attempts, BERLIN) == (0.6, 0, 1)
    assert policy.credit(replace(assignment, counts="last"), attempts, BERLIN) == (0.5, 2, 2)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2026-03-29 02:30", "does not exist"),
        ("2026-10-25 02:30", "happens twice"),
        ("01/02/2026", "year-month-day"),
    ],
)
def test_an_uncertain_time_is_refused(text, cause):
    with pytest.raises(CourseError, match=cause):
        to_utc(text, BERLIN)


def test_times_are_entered_and_shown_on_the_courses_clock():
    assert to_utc("2026-10-25 02:30+01:00", BERLIN) == datetime(2026, 10, 25, 1, 30, tzinfo=UTC)
    assert to_utc("2026-07-01 9:00", BERLIN) == datetime(2026, 7, 1, 7, tzinfo=UTC)
    assert (
        show_time(to_utc("2026-03-29", find_zone("europe/berlin")), BERLIN) == "Sun 29 Mar 2026, 23:59 CEST"
    )
    with pytest.raises(CourseError, match="America/New_York"):
        find_zone("New York")
