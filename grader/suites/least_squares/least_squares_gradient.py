"""The gradient method on the normal equation."""

from collections.abc import Callable

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.least_squares import _figures
from grader.suites.least_squares._minimiser import inconsistent
from reference.overdetermined import least_squares_gradient

Problem = tuple[Matrix, Vector, Vector, int]


def check(got: object, A: Matrix, b: Vector, x0: Vector, steps: int) -> Measures:
    iterates = kit.read_array(got, (steps + 1, len(x0)), "the array of iterates")
    # cond A*A is at most 25, and a step's length depends on the errors of the steps before it.
    yield kit.same_iterates(iterates, least_squares_gradient(A, b, x0, steps), 1e-9)


def problem(rng: Generator, size: tuple[int, int], steps: int, cond: float = 5, scale: float = 1) -> Problem:
    A, b = inconsistent(rng, scale * kit.conditioned(rng, size, cond))
    return A, b, 3 * kit.entries(rng, size[1]), steps


def everyday(rng: Generator) -> Cases:
    """Follows the method step by step, on square and on tall systems."""
    friendly = np.array([[2.0, 1], [0, 1]]), np.array([1.0, 4]), np.array([1.0, 1]), 2
    plans = [((3, 2), 1), ((4, 4), 5), ((7, 3), 4), ((15, 6), 8)]
    return [friendly, *(problem(rng, size, steps) for size, steps in plans)]


def at_the_solution(rng: Generator) -> Cases:
    """Stays at the solution once it is there, with no 0/0."""
    A, x = np.array([[1.0, 2], [1, 0], [2, 1]]), np.array([2.0, -1])
    exact = [(A, A @ x + [1, 3, -2], x, 2), (A, np.zeros(3), np.zeros(2), 2)]
    one_step = 2 * np.eye(3, 2), np.array([4.0, 2, 1]), np.array([1.0, 3]), 3
    one_unknown = np.array([[1.0], [-1]]), np.array([5.0, 1]), np.array([-3.0]), 4
    return [*exact, one_step, one_unknown]


def long_run(rng: Generator) -> Problem:
    """Ends just short of rounding level, where a loose stopping test shows, and 0/0 cannot come by chance."""
    A, b, x0, steps = problem(rng, (5, 3), 50, cond=1.5)
    iterates = least_squares_gradient(A, b, x0, steps)
    return A, b, x0, int(np.argmax(np.abs(iterates - iterates[-1]).max(axis=1) < 1e-11))


def edge_cases(rng: Generator) -> Cases:
    """Handles zero or many steps, a start at 0, and entries that are all very small or very large."""
    A, b, x0, steps = problem(rng, (5, 2), 3)
    scaled = [problem(rng, size, 3, scale=scale) for scale in kit.SCALES for size in [(2, 2), (4, 3)]]
    zero_in_gradient = np.array([[1.0, 2], [1, 0], [2, 1]]), np.array([2.0, 0, -1]), np.zeros(2), 2
    zeros = [(A, b, x0, 0), (A, b, np.zeros(2), steps), (A, np.zeros(5), x0, steps), zero_in_gradient]
    return [*zeros, long_run(rng), *scaled]


def integers(rng: Generator) -> Cases:
    sizes = [(3, 2), (5, 3)]
    return [(kit.whole_regular(rng, (m, n), 5), kit.whole(rng, m), kit.whole(rng, n), 3) for m, n in sizes]


def descend(
    A: Matrix, b: Vector, x0: Vector, steps: int, length: Callable[[Vector], float], tiny: float = 0
) -> Matrix:
    """Steps of the given length against the gradient, while that is longer than `tiny`."""
    rows = [x0]
    for _ in range(steps):
        r = A.T @ (A @ rows[-1] - b)
        rows.append(rows[-1] - length(r) * r if np.linalg.norm(r) > tiny else rows[-1])
    return np.array(rows)


def square(v: Vector) -> float:
    return v @ v


def transpose_missing(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The direction is Ax − b, the residual of the system itself. That of the normal equation needs A*."""
    rows = [x0]
    for _ in range(steps):
        r = A @ rows[-1] - b
        rows.append(rows[-1] - square(r) / square(A @ r) * r)
    return np.array(rows)


def symmetric_denominator(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The denominator is ⟨Ar, r⟩, as for a symmetric system. Here the system's matrix is A*A."""
    return descend(A, b, x0, steps, lambda r: square(r) / (A @ r @ r))


def denominator_with_both_factors(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The denominator is ‖A*Ar‖². It should be ⟨A*Ar, r⟩, which is the squared length of Ar."""
    return descend(A, b, x0, steps, lambda r: square(r) / square(A.T @ A @ r))


def uphill(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The steps go uphill. Check the sign of r against the sign in the update."""
    return descend(A, b, x0, steps, lambda r: -square(r) / square(A @ r))


def zero_over_zero(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """At the solution r is 0, and the step's length is 0/0. Test for that first, and stay where you are."""
    return descend(A, b, x0, steps, lambda r: square(r) / square(A @ r), tiny=-1)


def absolute_threshold(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """A system of tiny entries is taken to be solved already. Is ‖r‖ compared with ‖A*b‖, and is nothing
    added to a divisor?"""
    return descend(A, b, x0, steps, lambda r: square(r) / square(A @ r), tiny=1e-14)


def one_array_stored(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """Every row is the last iterate. An update in place, such as `x -= ...`, changes the stored rows too."""
    return np.tile(least_squares_gradient(A, b, x0, steps)[-1], (steps + 1, 1))


suite = Suite(
    reference=least_squares_gradient,
    check=check,
    groups=[Group(everyday, weight=5), Group(at_the_solution, weight=2), Group(edge_cases, weight=2)],
    integers=integers,
    mistakes=[
        transpose_missing,
        symmetric_denominator,
        denominator_with_both_factors,
        uphill,
        zero_over_zero,
        absolute_threshold,
        one_array_stored,
    ],
    figure=_figures.least_squares_gradient,
)
