"""Minimising the energy functional along a line."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector, norm
from grader.suites.iterative import _minimum_figures
from grader.suites.iterative._descent import whole_spd_run
from grader.suites.iterative._iterates import run, solved_run
from grader.suites.iterative._subspaces import in_span, size_of
from reference.variational import line_minimum

Problem = tuple[Matrix, Vector, Vector, Vector]


def check(got: object, A: Matrix, b: Vector, x: Vector, e: Vector) -> Measures:
    point, expected = kit.read_array(got, x.shape, "the point"), line_minimum(A, b, x, e)
    scale, allowed = size_of(A, b, x, expected), kit.rounding(len(A), 10 * np.linalg.cond(A))
    yield in_span(point - x, e[:, None], scale, "The point should lie on the line through x along e")
    yield kit.close(point, expected, allowed, "The point should be where F is least on the line", scale=scale)


def drawn(rng: Generator, n: int) -> Problem:
    return *run(rng, kit.spd(rng, n), 0)[:3], 3 * kit.entries(rng, n)


def everyday(rng: Generator) -> Cases:
    """Finds the least point on the line, on either side of x."""
    A, b, x, e = drawn(rng, 3)
    return [kit.as_floats(*integers(rng)[0]), (A, b, x, e), (A, b, x, -e), drawn(rng, 4), drawn(rng, 10)]


def edge_cases(rng: Generator) -> Cases:
    """Copes with one unknown, a unit vector, x at zero or at the solution, and extreme scales."""
    A, b, x, e = drawn(rng, 3)
    solved = (*solved_run(rng, kit.whole_spd(rng, 3), 0)[:3], e)
    nearly_solved = (A, A @ x, x + 1e-9 * e, e)
    scaled = [case for s in kit.SCALES for case in [(s * A, s * b, x, e), (A, b, x, s * e)]]
    return [drawn(rng, 1), (A, b, x, np.eye(3)[2]), (A, b, np.zeros(3), e), solved, nearly_solved, *scaled]


def integers(rng: Generator) -> list[Problem]:
    return [(*whole_spd_run(rng, n, 0)[:3], kit.whole(rng, n, top=3)) for n in (2, 3, 3)]


def wrong_sign(A: Matrix, b: Vector, x: Vector, e: Vector) -> Vector:
    """The step has the right length but goes uphill. Is your residual Ax − b or b − Ax?"""
    return 2 * x - line_minimum(A, b, x, e)


def assumes_unit_direction(A: Matrix, b: Vector, x: Vector, e: Vector) -> Vector:
    """The step is right only if e has length 1. Its length should have no effect on the point."""
    return x + (line_minimum(A, b, x, e) - x) / norm(e)


def euclidean_divisor(A: Matrix, b: Vector, x: Vector, e: Vector) -> Vector:
    """The step is divided by ⟨e, e⟩. The curvature of F along e is measured in the energy product."""
    return x - (A @ x - b) @ e / (e @ e) * e


def no_divisor(A: Matrix, b: Vector, x: Vector, e: Vector) -> Vector:
    """The step ⟨r, e⟩ is not divided by anything, which is right only if ‖e‖_A = 1."""
    return x - (A @ x - b) @ e * e


def only_the_step(A: Matrix, b: Vector, x: Vector, e: Vector) -> Vector:
    """Only the step te comes back. Return the point that it leads to from x."""
    return line_minimum(A, b, x, e) - x


suite = Suite(
    reference=line_minimum,
    check=check,
    groups=[Group(everyday, weight=7), Group(edge_cases, weight=2)],
    integers=integers,
    mistakes=[wrong_sign, assumes_unit_direction, euclidean_divisor, no_divisor, only_the_step],
    may_use=["triangular"],
    figure=_minimum_figures.line_minimum,
)
