"""Fixed point iteration."""

from collections.abc import Callable

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite, Vector, formula
from grader.suites.iterative import _figures
from grader.suites.iterative._iterates import follows
from reference.contractions import fixed_point

Map = Callable[[Vector], Vector]


def contraction(rng: Generator, n: int) -> Map:
    return formula("lambda x: np.cos(B @ x) + c", B=kit.entries(rng, n, n) / (2.5 * n), c=kit.entries(rng, n))


def everyday(rng: Generator) -> Cases:
    """Applies F again and again, and keeps every iterate."""
    friendly = (formula("lambda x: x / 2 + 1"), 8.0 * kit.whole(rng, 2), 3)
    return [friendly, *((contraction(rng, n), kit.entries(rng, n), k) for n, k in [(2, 4), (3, 2), (9, 5)])]


def edge_cases(rng: Generator) -> Cases:
    """Copes with no step, one step, one unknown, and a long run."""
    return [(contraction(rng, n), kit.entries(rng, n), k) for n, k in [(3, 0), (2, 1), (1, 4), (2, 30)]]


def other_maps(rng: Generator) -> Cases:
    """Takes every step, whether the iterates stand still, cycle, grow, or are tiny."""
    return [
        (formula("lambda x: x / 2 + 1"), np.array([2.0, 2]), 3),
        (formula("lambda x: x / 2 + 1"), np.array([2.0, 10, 2]), 3),
        (formula("lambda x: -x[::-1]"), kit.entries(rng, 3), 4),
        (formula("lambda x: 3 * x + 1"), np.zeros(2), 30),
        (formula("lambda x: x / 2"), 1e-20 * kit.entries(rng, 2), 4),
    ]


def integers(rng: Generator) -> Cases:
    return [(contraction(rng, n), kit.whole(rng, n), 3) for n in (2, 4)]


def start_left_out(F: Map, x0: Vector, steps: int) -> Matrix:
    """The starting vector is missing. Row 0 is x0 itself, so there are steps + 1 rows."""
    return fixed_point(F, x0, steps)[1:]


def one_step_ahead(F: Map, x0: Vector, steps: int) -> Matrix:
    """Every row is one step ahead: the first one holds F(x0), where x0 belongs."""
    return fixed_point(F, x0, steps + 1)[1:]


def one_step_short(F: Map, x0: Vector, steps: int) -> Matrix:
    """The last iterate is missing. F is applied `steps` times, which with x0 makes steps + 1 rows."""
    return fixed_point(F, x0, max(steps - 1, 0))


def never_moves_on(F: Map, x0: Vector, steps: int) -> Matrix:
    """Every row after the first is F(x0). Each step should start from the result of the one before."""
    return fixed_point(lambda _: F(x0), x0, steps)


def only_the_last(F: Map, x0: Vector, steps: int) -> Vector:
    """Only the last iterate comes back. Return all of them, one to a row."""
    return fixed_point(F, x0, steps)[-1]


suite = Suite(
    reference=fixed_point,
    check=follows(fixed_point),
    groups=[Group(everyday, weight=6), Group(edge_cases, weight=2), Group(other_maps)],
    integers=integers,
    mistakes=[start_left_out, one_step_ahead, one_step_short, never_moves_on, only_the_last],
    may_use=["triangular"],
    figure=_figures.fixed_point,
)
