"""Linear fixed point iteration, stopped by the a posteriori bound."""

from collections.abc import Callable

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.iterative import _figures
from reference.contractions import linear_fixed_point

Problem = tuple[Matrix, Vector, Vector, float]
Result = tuple[Vector, int]


def check(got: object, B: Matrix, f: Vector, x0: Vector, tol: float) -> Measures:
    x, n = kit.read_parts(got, x=f.shape, n=())
    expected, first = linear_fixed_point(B, f, x0, tol)
    kit.require(n == first, f"The bound is at most tol for the first time at n = {first}, but got n = {n:g}.")
    allowed, scale = kit.rounding(len(B), 10 * first), kit.norm(expected) + kit.norm(f) + kit.norm(x0)
    yield kit.close(x, expected, allowed, f"x should be the iterate after {first} step(s)", scale=scale)


def stopping_at(B: Matrix, f: Vector, x0: Vector, n: int, *, barely: bool) -> Problem:
    """tol is just above the bound of step n, or just below that of step n − 1: any other bound shows.

    The bound falls by at least the factor q in each step, so neither is near a tie.
    """
    q = float(np.abs(B).sum(axis=1).max())
    step = np.linalg.matrix_power(B, n - 1 if barely else n - 2) @ (B @ x0 + f - x0)
    margin = min(1.02, q**-0.5)
    return B, f, x0, float(q / (1 - q) * np.abs(step).max() * (margin if barely else 1 / margin))


def drawn(rng: Generator, size: int, q: float, n: int, *, barely: bool) -> Problem:
    """B is regular and q is its row norm. The steps stay far above rounding errors."""
    B, x0 = kit.conditioned(rng, size, cond=2), kit.entries(rng, size)
    B *= q / np.abs(B).sum(axis=1).max()
    return stopping_at(B, x0 - B @ x0 + kit.entries(rng, size), x0, n, barely=barely)


def everyday(rng: Generator) -> Cases:
    """Stops at the first step whose a posteriori bound is at most tol."""
    friendly = (np.array([[0.5, -0.25], [0, 0.25]]), np.array([1.0, 3]), np.array([8.0, -4]), 0.1)
    plans = [(2, 0.3, 3), (3, 0.8, 5), (4, 0.6, 4), (9, 0.9, 6)]
    return [friendly, *(drawn(rng, *plan, barely=barely) for plan in plans for barely in (True, False))]


def first_step(rng: Generator) -> Cases:
    """Takes one step, and no more, if that is enough."""
    B, x0 = np.array([[0.25, 0.5], [0, -0.5]]), np.array([4.0, 2])
    zero = (np.zeros((3, 3)), kit.entries(rng, 3), kit.entries(rng, 3), 1e-6)
    return [drawn(rng, 3, 0.7, 1, barely=True), (B, x0 - B @ x0, x0, 1e-6), zero]


def unusual_problems(rng: Generator) -> Cases:
    """Copes with one unknown, large column sums, slow convergence, and very small or very large vectors."""
    heavy_column = np.array([[0.5, 0.125, 0], [-0.625, 0, 0.25], [0.75, 0, -0.125]])
    slow = stopping_at(
        np.array([[0.9, 0.09], [0.5, 0.49]]), rng.uniform(1, 2, 2), np.zeros(2), 1010, barely=True
    )
    B, f, x0, tol = drawn(rng, 3, 0.7, 4, barely=True)
    return [
        drawn(rng, 1, 0.75, 7, barely=False),
        stopping_at(heavy_column, np.array([1.0, 2, -1]), np.zeros(3), 5, barely=True),
        slow,
        *((B, scale * f, scale * x0, scale * tol) for scale in kit.SCALES),
    ]


def no_contraction(rng: Generator) -> Cases:
    """Raises ValueError if the row norm of B is 1 or more."""
    # All of these converge, so code that does not look at the norm comes to an end too.
    matrices = [
        np.array([[0.5, -0.5], [0, 0.25]]),
        np.array([[0.125, 0.125], [-0.75, 0.5]]),
        np.array([[0, 0, 0], [0.5, 0, 0.75], [0, 0, 0]]),
    ]
    return [(B, kit.entries(rng, len(B)), kit.entries(rng, len(B)), 1e-3) for B in matrices]


def integers(rng: Generator) -> Cases:
    B, f, x0 = np.array([[0.3, -0.4], [0.2, 0.1]]), kit.whole(rng, 2), kit.whole(rng, 2) + 30
    return [stopping_at(B, f, x0, n, barely=True) for n in (2, 5)]


def _iterate(
    problem: Problem,
    factor: Callable[[float], float] = lambda q: q / (1 - q),
    matrix_norm: float = np.inf,
    vector_norm: float = np.inf,
) -> Result:
    B, f, x, tol = problem
    q = float(np.linalg.norm(B, matrix_norm))
    if q >= 1:
        raise ValueError("the norm of B has to be below 1")
    for n in range(1, 10_000):
        x, previous = B @ x + f, x
        if factor(q) * np.linalg.norm(x - previous, vector_norm) <= tol:
            return x, n
    raise RuntimeError("no convergence")


def step_alone(B: Matrix, f: Vector, x0: Vector, tol: float) -> Result:
    """It stops when the step itself is at most tol. The bound on the error is the step times q/(1 − q)."""
    return _iterate((B, f, x0, tol), factor=lambda q: 1)


def factor_without_q(B: Matrix, f: Vector, x0: Vector, tol: float) -> Result:
    """The step is multiplied by 1/(1 − q), which bounds the previous iterate's error. A factor is missing."""
    return _iterate((B, f, x0, tol), factor=lambda q: 1 / (1 - q))


def column_norm(B: Matrix, f: Vector, x0: Vector, tol: float) -> Result:
    """q is the largest column sum of |B|. The maximum norm of vectors goes with the largest row sum."""
    return _iterate((B, f, x0, tol), matrix_norm=1)


def euclidean_step(B: Matrix, f: Vector, x0: Vector, tol: float) -> Result:
    """The step is measured in the Euclidean norm, which is np.linalg.norm's default. Use the maximum norm."""
    return _iterate((B, f, x0, tol), vector_norm=2)


def counts_from_zero(B: Matrix, f: Vector, x0: Vector, tol: float) -> Result:
    """x is right, but n is one too small. After the first step, n is 1."""
    x, n = linear_fixed_point(B, f, x0, tol)
    return x, n - 1


suite = Suite(
    reference=linear_fixed_point,
    check=check,
    groups=[
        Group(everyday, weight=5),
        Group(first_step),
        Group(unusual_problems, weight=1.5),
        Group(no_contraction, weight=1.5, raises=ValueError),
    ],
    integers=integers,
    mistakes=[step_alone, factor_without_q, column_norm, euclidean_step, counts_from_zero],
    may_use=["triangular"],
    figure=_figures.linear_fixed_point,
)
