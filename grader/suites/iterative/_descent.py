"""The positive definite systems that the gradient method and conjugate gradients share."""

import numpy as np

from grader import kit
from grader.kit import Generator, Matrix
from grader.suites.iterative._iterates import Run, run, solved_run


def whole_spd_run(rng: Generator, n: int, steps: int) -> Run:
    """Integer-typed. The residual has a part along n distinct eigenvalues, so no step ends the run early."""
    while True:
        A, b, x0 = kit.whole_spd(rng, n), kit.whole(rng, n), kit.whole(rng, n, top=3)
        values, vectors = np.linalg.eigh(A)
        r = b - A @ x0
        if np.abs(r @ vectors).min() > 0.1 * kit.norm(r) > 0 and np.diff(values).min() > 1:
            return A, b, x0, steps


def evenly_spaced(rng: Generator, n: int, cond: float) -> Matrix:
    """On such a spectrum, rounding does not make the forms of CG drift apart."""
    return kit.with_spectrum(rng, np.linspace(1, cond, n))


def everyday(rng: Generator) -> list[Run]:
    """Follows the method step by step."""
    friendly = [kit.as_floats(*whole_spd_run(rng, n, 2)) for n in (2, 3)]
    return [*friendly, *(run(rng, kit.spd(rng, n), steps) for n, steps in [(5, 4), (8, 3), (13, 5)])]


def edge_cases(rng: Generator) -> list[Run]:
    """Copes with no step, one step, one unknown, a start at zero, and very small or very large entries."""
    short = [run(rng, kit.spd(rng, n), steps) for n, steps in [(3, 0), (2, 1), (1, 1)]]
    scaled = [run(rng, scale * kit.spd(rng, n), 2) for scale in kit.SCALES for n in (3, 6)]
    A, x = kit.spd(rng, 2, cond=2), kit.entries(rng, 2)
    nearly_solved = (A, A @ x, x * (1 + 2e-9), 2)  # a stopping test at 1e-8 never leaves x0
    zero_in_residual = (kit.spd(rng, 3), np.array([0.0, 2, 0]), np.zeros(3), 2)
    growing_residual = (np.diag([1.0, 16, 8]), np.array([4.0, 1, 1]), np.zeros(3), 2)
    from_zero = (kit.spd(rng, 4), kit.entries(rng, 4), np.zeros(4), 3)
    return [*short, from_zero, nearly_solved, zero_in_residual, growing_residual, *scaled]


def at_the_solution(rng: Generator) -> list[Run]:
    """Stays at the solution once it is there."""
    # Small whole numbers and a step length of 1/2 or 1/4 make the residual exactly 0, however it is computed.
    eigenvector = (np.array([[3.0, 1], [1, 3]]), np.array([7.0, 5]), np.array([1.0, 0]), 4)
    one_unknown = (np.array([[2.0]]), np.array([6.0]), np.array([1.0]), 3)
    return [solved_run(rng, kit.whole_spd(rng, 3), 2), eigenvector, one_unknown]


def integers(rng: Generator) -> list[Run]:
    return [whole_spd_run(rng, n, 2) for n in (2, 3)]
