"""The relaxed form of a linear fixed point iteration."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite, Vector
from grader.suites.iterative import _figures
from grader.suites.iterative._iterates import Run, follows, with_omegas
from reference.stationary import relaxation


def drawn(rng: Generator, n: int, steps: int, size: float = 0.4) -> Run:
    """The row norm of B is between size/2 and 2·size."""
    return size * kit.entries(rng, n, n) / n, kit.entries(rng, n), kit.entries(rng, n), steps


def everyday(rng: Generator) -> Cases:
    """Follows the iteration step by step, under-relaxed and over-relaxed."""
    friendly = (np.array([[0, 0.5], [0.25, 0]]), 1.0 * kit.whole(rng, 2), 4.0 * kit.whole(rng, 2), 2)
    runs = [friendly, drawn(rng, 3, 5), drawn(rng, 4, 3), drawn(rng, 11, 4)]
    return with_omegas(runs, [0.25, rng.uniform(0.6, 0.9), rng.uniform(1.1, 1.9), rng.uniform(0.1, 0.4)])


def edge_cases(rng: Generator) -> Cases:
    """Copes with no step, one step, one unknown, ω = 1, a start at zero or at the solution, and long runs."""
    runs = [drawn(rng, n, steps, 0.2) for n, steps in [(3, 0), (2, 1), (1, 3), (3, 3), (3, 40)]]
    B, x0 = np.array([[0.5, 0.25], [0, -0.5]]), np.array([4.0, -8])
    runs += [(B, kit.entries(rng, 2), np.zeros(2), 2), (B, x0 - B @ x0, x0, 3)]
    return with_omegas(runs, [0.7, 1.3, 0.7, 1.0, 0.9, 1.2, 0.5])


def other_problems(rng: Generator) -> Cases:
    """Iterates where B is no contraction, ω is large, or the vectors are very small or very large."""
    B, f, x0, steps = drawn(rng, 3, 4)
    scaled = [(B, scale * f, scale * x0, steps) for scale in kit.SCALES]
    return with_omegas([drawn(rng, 3, 3, size=2.5), drawn(rng, 2, 3), *scaled], [0.4, 2.5, 0.8, 1.2])


def integers(rng: Generator) -> Cases:
    runs = [(kit.whole(rng, n, n, top=2), kit.whole(rng, n), kit.whole(rng, n), 2) for n in (2, 3)]
    return with_omegas(runs, [0.37, 0.23])


def omega_missing_on_f(B: Matrix, f: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """ω multiplies Bx but not f, which moves the fixed point. The whole correction is scaled by ω."""
    return relaxation(B, f / omega, x0, omega, steps)


def weights_exchanged(B: Matrix, f: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """The weights have changed places: ω belongs to the new value Bx + f, and 1 − ω to the old x."""
    return relaxation(B, f, x0, 1 - omega, steps)


def adds_the_new_value(B: Matrix, f: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """The step adds ω(Bx + f) to all of x. The correction is the difference between Bx + f and x."""
    return relaxation(B + np.eye(len(B)), f, x0, omega, steps)


def not_relaxed(B: Matrix, f: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """These are the plain iterates of x ↦ Bx + f: ω has no effect."""
    return relaxation(B, f, x0, 1, steps)


suite = Suite(
    reference=relaxation,
    check=follows(relaxation),
    groups=[Group(everyday, weight=6), Group(edge_cases, weight=2), Group(other_problems)],
    integers=integers,
    mistakes=[omega_missing_on_f, weights_exchanged, adds_the_new_value, not_relaxed],
    may_use=["triangular"],
    figure=_figures.relaxation,
)
