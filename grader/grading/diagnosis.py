"""Names a known mistake, but only when the student's outputs really match it.

Each mistake is run on the cases that the student's code ran on. It is named if it accounts for all of
them, or if it gives the student's very numbers throughout a group. When two fit equally, neither is named.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import Any

import numpy as np

from grader.grading.verdicts import SLIPS_OF_THE_PEN, Verdict, judge, returns_error, run_trusted
from grader.kit import Group, Suite, Wrong, norm, relative
from grader.kit.reading import read_like
from grader.kit.suite import Mistake
from grader.sandbox.outcome import Cause, Outcome

SAME_NUMBERS = 1e-6  # relative difference of two outputs that come from the same formula
SAME_NOISE = 1e3  # factor between two errors that come from the same instability
BORDERLINE = 30  # within this factor of its bound, an error may fall on either side by rounding


class Fit(Enum):
    BOTH_PASS = auto()
    SAME_NUMBERS = auto()  # both fail, with the same telling numbers
    SAME_FAILURE = auto()  # both fail alike, but other bugs might too: NaN, an exception, a word
    DIFFERS = auto()


def diagnose(suite: Suite, verdicts: Mapping[Group, Sequence[Verdict]]) -> Mistake | None:
    if all(verdict.passed for group in verdicts.values() for verdict in group):
        return None
    with np.errstate(all="ignore"):
        ranked = [(rank, known) for known in suite.known_mistakes if (rank := _rank(suite, known, verdicts))]
    best = max((rank for rank, _ in ranked), default=None)
    fitting = [known for rank, known in ranked if rank == best]
    return fitting[0] if len({known.diagnosis for known in fitting}) == 1 else None


def _rank(
    suite: Suite, known: Mistake, verdicts: Mapping[Group, Sequence[Verdict]]
) -> tuple[int, ...] | None:
    if known.limit:
        return (1, 0, 0) if _met_only_limit(Cause(known.limit), verdicts) else None
    # Not raising is a slip of its own, which tells nothing about a mistake that shows in the results.
    telling = [group for group in verdicts if not (group.raises or group.cost)]
    if all(verdict.passed for group in telling for verdict in verdicts[group]):
        # A costly case is worth running again only if nothing else shows a wrong answer.
        telling += [group for group in verdicts if group.cost and _wrong(verdicts[group])]
    fits = [_fits(suite, group, known, verdicts[group]) for group in telling]
    if all(fit is Fit.BOTH_PASS for group in fits for fit in group):
        fits = [_fits(suite, group, known, verdicts[group]) for group in verdicts if group.raises]
    numbers, alike = (sum(group.count(fit) for group in fits) for fit in (Fit.SAME_NUMBERS, Fit.SAME_FAILURE))
    accounts_for_all = numbers + alike > 0 and not any(Fit.DIFFERS in group for group in fits)
    proven_in_a_group = any(group.count(Fit.SAME_NUMBERS) >= 2 for group in fits)
    return (accounts_for_all, numbers + alike, numbers) if accounts_for_all or proven_in_a_group else None


def _wrong(verdicts: Sequence[Verdict]) -> bool:
    return any(not verdict.passed and not verdict.outcome.failure for verdict in verdicts)


def _fits(suite: Suite, group: Group, known: Mistake, verdicts: Sequence[Verdict]) -> list[Fit]:
    """A group in which any case differs is no evidence at all. Failing cases show that soonest."""
    fits: list[Fit] = []
    for verdict in sorted(verdicts, key=lambda verdict: verdict.passed):
        if (fit := _fit(suite, group, known, verdict)) is Fit.DIFFERS:
            return [fit]
        fits.append(fit)
    return fits


def _met_only_limit(limit: Cause, verdicts: Mapping[Group, Sequence[Verdict]]) -> bool:
    failed = [
        (group, one) for group in verdicts for one in verdicts[group] if not (one.passed or group.raises)
    ]
    return bool(failed) and all(
        group.cost and verdict.outcome.failure and verdict.outcome.failure.cause is limit
        for group, verdict in failed
    )


def _fit(suite: Suite, group: Group, known: Mistake, student: Verdict) -> Fit:
    if student.outcome.failure and student.outcome.failure.exception in (
        "NotImplementedError",
        *SLIPS_OF_THE_PEN,
    ):
        return Fit.DIFFERS
    if returns_error(student.outcome):  # the test for bad input may be quite right
        return Fit.DIFFERS
    if known.undo and not group.raises:
        return _fit_by_undoing(suite, group, known, student)
    model = judge(suite, group, student.case, run_trusted(known.function, student.case))
    if student.passed and model.passed:
        return Fit.BOTH_PASS
    if student.passed or model.passed:
        if known.unstable and _is_borderline(model if student.passed else student):
            return Fit.BOTH_PASS
        return Fit.DIFFERS
    if group.raises:
        # Dividing by zero gives NaN with NumPy's numbers, and ZeroDivisionError with Python's.
        return Fit.SAME_FAILURE if _raised(student) == _raised(model) or student.gave_up else Fit.DIFFERS
    return _fit_of_failures(known, student, model)


def _fit_by_undoing(suite: Suite, group: Group, known: Mistake, student: Verdict) -> Fit:
    assert known.undo
    if student.passed:
        return Fit.BOTH_PASS
    model = run_trusted(known.function, student.case)
    if student.outcome.failure or model.failure:
        return Fit.DIFFERS
    try:
        mended = known.undo(read_like(student.outcome.value, model.value), *student.case.arguments)
    except (Wrong, np.linalg.LinAlgError):
        return Fit.DIFFERS
    passes = judge(suite, group, student.case, replace(student.outcome, value=mended)).passed
    return Fit.SAME_NUMBERS if passes else Fit.DIFFERS


def _fit_of_failures(known: Mistake, student: Verdict, model: Verdict) -> Fit:
    if known.unstable:
        return Fit.SAME_FAILURE if _same_instability(student, model) else Fit.DIFFERS
    if student.gave_up and model.gave_up:
        return Fit.SAME_FAILURE
    if student.outcome.failure or model.outcome.failure:
        return Fit.SAME_FAILURE if _raised(student) == _raised(model) else Fit.DIFFERS
    try:
        ours, theirs = model.outcome.value, read_like(student.outcome.value, model.outcome.value)
    except Wrong:
        return Fit.DIFFERS
    # Where the error is small, two outputs have to differ by much less than it to share its cause.
    tolerance = min(SAME_NUMBERS, model.measure.error / 100) if model.measure else SAME_NUMBERS
    if not _same(theirs, ours, max(tolerance, 1e-13)):
        return Fit.DIFFERS
    return Fit.SAME_NUMBERS if _is_telling(ours) else Fit.SAME_FAILURE


def _same_instability(student: Verdict, model: Verdict) -> bool:
    if model.gave_up:  # a pivot of 0 in one order of operations is one of 1e-16 in another
        return student.gave_up or (student.measure is not None and student.measure.error > 1e-4)
    if student.gave_up:  # such code often has a threshold for what it cannot divide by
        return True
    if not (student.measure and model.measure):
        return student.problem == model.problem
    return (
        student.measure.claim == model.measure.claim
        and student.measure.error < SAME_NOISE * model.measure.error
    )


def _is_borderline(verdict: Verdict) -> bool:
    return verdict.measure is not None and verdict.measure.ratio < BORDERLINE


def _raised(verdict: Verdict) -> str | None:
    outcome: Outcome = verdict.outcome
    if not outcome.failure:
        return None
    return (
        "ValueError" if outcome.failure.cause is Cause.VALUE_ERROR else outcome.failure.exception or "stopped"
    )


def _same(theirs: Any, ours: Any, tolerance: float) -> bool:
    if isinstance(ours, tuple):
        return all(_same(*pair, tolerance) for pair in zip(theirs, ours, strict=True))
    if ours is None or isinstance(ours, str | set | frozenset | bool | np.bool_):
        return bool(theirs == ours)
    return relative(norm(theirs - ours), norm(ours)) <= tolerance


def _is_telling(value: Any) -> bool:
    """Zeros, ones and words come out of many different bugs."""
    if isinstance(value, tuple):
        return any(map(_is_telling, value))
    array = np.asarray(value)
    return array.dtype.kind in "iufc" and bool(np.any((array != 0) & (np.abs(array) != 1)))
