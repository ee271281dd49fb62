"""What the suites of iterates share: a check that goes step by step, and systems to iterate on."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Matrix, Measures, Vector, Wrong
from grader.kit.suite import Check

Run = tuple[Matrix, Vector, Vector, int]  # A, b, x0 and steps
_REPEATED = "The last row is right, but the rows before it repeat it. Is one array stored again and again?"


def read_iterates(got: object, steps: int, n: int) -> Matrix:
    try:
        return kit.read_array(got, (steps + 1, n), "the array of iterates")
    except Wrong as wrong:
        rows = steps + 1
        with suppress(Wrong):
            rows = len(kit.read_array(got, (None, n)))
        if rows == steps + 1:
            raise
        raise Wrong(f"{wrong} It needs one row for x0 and one for each step, even at the solution.") from None


def follows(reference: Callable[..., Matrix], amplified: float = 100) -> Check:
    """Each step may add its rounding errors, amplified by the solves and cancellations within a step."""

    def check(got: object, *arguments: Any) -> Measures:
        expected = reference(*arguments)
        rows, n = expected.shape
        allowed = kit.rounding(n, amplified) * np.arange(1, rows + 1)
        X = read_iterates(got, rows - 1, n)
        measure = kit.same_iterates(X, expected, allowed)
        if not measure.passed and rows > 2 and np.all(X[1:] == X[-1]):
            last = kit.close(X[-1], expected[-1], allowed[-1], "")
            kit.require(not last.passed or np.all(expected[1:] == expected[-1]), _REPEATED)
        yield measure

    return check


def run(rng: Generator, A: Matrix, steps: int) -> Run:
    """The start has no zero entry, and neither has its error."""
    x0 = kit.entries(rng, len(A))
    return A, A @ (x0 + kit.entries(rng, len(A))), x0, steps


def whole_run(rng: Generator, n: int, steps: int) -> Run:
    """Integer-typed, strictly dominant, not symmetric, and with no zero entry."""
    A = kit.whole_spd(rng, n)
    A += np.sign(A) * np.eye(n, k=1, dtype=int)
    return A, kit.whole(rng, n), kit.whole(rng, n, top=3), steps


def solved_run(rng: Generator, A: Matrix, steps: int) -> Run:
    """For a matrix of whole numbers: the residual of the start is exactly 0."""
    x0 = kit.whole(rng, len(A), top=3).astype(float)
    return A.astype(float), A @ x0, x0, steps


def second_differences(n: int) -> Matrix:
    return 2 * np.eye(n) - np.eye(n, k=1) - np.eye(n, k=-1)


def partly_solved_run() -> Run:
    """The first step leaves the first and the last component as they are, and moves the others."""
    A = second_differences(4)
    A[3, 2] = 0
    return A, np.array([0.0, 3, 1, 2]), np.array([0.0, 0, 0, 1]), 3


def with_omegas(runs: Sequence[Run], omegas: Sequence[float]) -> Cases:
    """Puts ω before the steps."""
    return [(A, b, x0, omega, steps) for (A, b, x0, steps), omega in zip(runs, omegas, strict=True)]
