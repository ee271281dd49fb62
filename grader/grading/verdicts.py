"""Judges the outcome of one call."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from grader.grading.advice import explain_failure
from grader.kit import Case, Group, Measure, Suite, Wrong
from grader.kit.reading import NotFinite
from grader.sandbox.outcome import Cause, Failure, Outcome
from grader.sandbox.wire import Opaque

# These come from a misspelling or a missing import, and never from the method.
SLIPS_OF_THE_PEN = ("NameError", "AttributeError", "ImportError", "ModuleNotFoundError")


@dataclass(frozen=True)
class Verdict:
    case: Case
    outcome: Outcome
    problem: str | None  # None if the case passed
    measure: Measure | None = None  # the one that failed, or else the one nearest to failing
    gave_up: bool = False  # NaN, infinity, a division by zero, or a ValueError that refuses the input

    @property
    def passed(self) -> bool:
        return self.problem is None


def judge(suite: Suite, group: Group, case: Case, outcome: Outcome) -> Verdict:
    failure = outcome.failure
    if group.raises and failure and failure.cause is Cause.VALUE_ERROR:
        return Verdict(case, outcome, None)
    if failure:
        expected = "This input should raise ValueError. " if group.raises else ""
        valid = "This input is valid. " if _is_refusal(failure) else ""
        arithmetic = failure.exception in ("ZeroDivisionError", "FloatingPointError", "OverflowError")
        gave_up = arithmetic or _is_refusal(failure) or "math domain error" in failure.detail
        return Verdict(case, outcome, expected + valid + explain_failure(failure), gave_up=gave_up)
    if group.raises:
        came = (
            "your code returns the error: write `raise`" if returns_error(outcome) else "a result came back"
        )
        return Verdict(case, outcome, f"This input should raise ValueError, but {came}.")
    worst = None
    try:
        with np.errstate(all="ignore"):
            for measure in (group.check or suite.check)(outcome.value, *case.arguments) or ():
                if not measure.passed:
                    return Verdict(
                        case, outcome, measure.message + _precision_remark(outcome.value, measure), measure
                    )
                if worst is None or measure.ratio > worst.ratio:
                    worst = measure
    except Wrong as wrong:
        return Verdict(case, outcome, str(wrong), gave_up=isinstance(wrong, NotFinite))
    return Verdict(case, outcome, None, worst)


def returns_error(outcome: Outcome) -> bool:
    """As `return ValueError(...)` and `return ValueError` do."""
    return isinstance(outcome.value, Opaque) and outcome.value.type_name.endswith(
        ("Error", "Exception", "type")
    )


def run_trusted(function: Callable[..., Any], case: Case) -> Outcome:
    """Calls one of our own functions, such as a known mistake, outside the sandbox."""
    arguments = [value.copy() if isinstance(value, np.ndarray) else value for value in case.arguments]
    try:
        with np.errstate(all="ignore"):
            return Outcome(function(*arguments))
    except Exception as error:
        cause = Cause.VALUE_ERROR if isinstance(error, ValueError) else Cause.EXCEPTION
        return Outcome(failure=Failure(cause, str(error), type(error).__name__))


def _is_refusal(failure: Failure) -> bool:
    """Whether it is the student's own verdict on the input, rather than one of NumPy's complaints."""
    accidents = (
        "shape",
        "broadcast",
        "dimension",
        "sequence",
        "ambiguous",
        "unpack",
        "domain",
        "axis",
        "size",
    )
    return failure.cause is Cause.VALUE_ERROR and not any(word in failure.detail for word in accidents)


def _precision_remark(value: object, measure: Measure) -> str:
    """Why a result that is nearly right may have lost its last digits."""
    parts = [
        np.asarray(part) for part in (value if isinstance(value, tuple) else [value]) if _is_numbers(part)
    ]
    if any(part.dtype == np.float32 for part in parts):
        return " The result is float32; compute in float64, NumPy's default."
    # Hardly any computed number of this size ends after twelve decimals.
    if parts and measure.error < 1e-3 and all(np.array_equal(part, part.round(12)) for part in parts):
        sizes = np.concatenate([np.abs(part).ravel() for part in parts])
        if np.any((sizes < 100) & (sizes != sizes.round(2))):
            return " The result looks rounded; return all its digits."
    return ""


def _is_numbers(value: object) -> bool:
    flat_list = isinstance(value, list) and all(isinstance(item, float) for item in value)
    return (
        flat_list or isinstance(value, float) or (isinstance(value, np.ndarray) and value.dtype.kind in "fc")
    )
