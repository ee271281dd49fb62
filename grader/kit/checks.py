"""Whole checks that many suites share. A check gets the student's result and then the arguments."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from grader.kit.measures import Measure, close, rounding, solves
from grader.kit.reading import Wrong, read_array, read_like
from grader.kit.suite import Check


def solves_system(got: object, A: np.ndarray, b: np.ndarray) -> Iterator[Measure]:
    """Judges by the backward error."""
    yield solves(A, read_array(got, b.shape, "x"), b)


def near_solution(got: object, A: np.ndarray, b: np.ndarray) -> Iterator[Measure]:
    """Judges by the forward error over the condition number: fair to methods that are not backward stable."""
    allowed = rounding(len(A), np.linalg.cond(A))
    yield close(read_array(got, b.shape, "x"), np.linalg.solve(A, b), allowed, "x should solve Ax = b")


def matches(
    reference: Callable[..., Any], claim: str, allowed: float | Callable[..., float] = 1e-12
) -> Check:
    """For an answer that is unique. `allowed` is a relative error, or computes one from the arguments."""

    def check(got: object, *arguments: Any) -> Iterator[Measure]:
        expected = reference(*arguments)
        bound = allowed(*arguments) if callable(allowed) else allowed
        result = read_like(got, expected)
        pairs = zip(result, expected, strict=True) if isinstance(expected, tuple) else [(result, expected)]
        for part, right in pairs:
            yield close(part, right, bound, claim)

    return check


def require(condition: object, message: str) -> None:
    """For a property that either holds or does not."""
    if not condition:
        raise Wrong(message)
