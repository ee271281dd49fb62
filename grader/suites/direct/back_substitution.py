"""Back substitution."""

import numpy as np

from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector, with_rhs
from grader.suites.direct import _factors, _figures
from grader.suites.direct._substitution import absolute_threshold, zero_not_refused
from reference.triangular import back_substitution


def check(got: object, U: Matrix, b: Vector) -> Measures:
    yield _factors.solution_of(got, [U], b, "Ux = b")


def everyday(rng: Generator) -> Cases:
    """Solves upper triangular systems."""
    return _factors.ordinary_triangles(rng)


def special_systems(rng: Generator) -> Cases:
    """Solves a single equation, and systems with zeros, ones or a small diagonal entry."""
    return [*_factors.special_triangles(rng), _factors.nearly_singular_triangle(rng)]


def extreme_scales(rng: Generator) -> Cases:
    """Solves systems whose entries are all very small or very large."""
    return _factors.scaled_triangles(rng)


def singular(rng: Generator) -> Cases:
    """Raises ValueError for a zero on the diagonal."""
    return _factors.singular_triangles(rng)


def integers(rng: Generator) -> Cases:
    return [with_rhs(rng, _factors.whole_upper(rng, n)) for n in (2, 5)]


def first_row_skipped(U: Matrix, b: Vector) -> Vector:
    """x[0] is never computed. A range stops before its end, also when it counts down."""
    return np.append(0, back_substitution(U[1:, 1:], b[1:]))


def no_division(U: Matrix, b: Vector) -> Vector:
    """The unknowns are not divided by the diagonal entries, which need not be 1."""
    return back_substitution(np.triu(U, 1) + np.eye(len(U)), b)


def sum_added(U: Matrix, b: Vector) -> Vector:
    """The known terms are added to b. They change their sign when they move to the right-hand side."""
    return back_substitution(U - 2 * np.triu(U, 1), b)


def diagonal_only(U: Matrix, b: Vector) -> Vector:
    """The entries above the diagonal have no effect. Start at the last row, and use the columns j > k."""
    return b / np.diag(U)


suite = Suite(
    reference=back_substitution,
    check=check,
    groups=[
        Group(everyday, weight=5),
        Group(special_systems, weight=2),
        Group(extreme_scales),
        Group(singular, raises=ValueError),
    ],
    integers=integers,
    mistakes=[first_row_skipped, no_division, sum_added, diagonal_only, absolute_threshold, zero_not_refused],
    figure=_figures.back_substitution,
)
