"""Forward substitution."""

import numpy as np

from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector, with_rhs
from grader.suites.direct import _factors, _figures
from grader.suites.direct._substitution import absolute_threshold, zero_not_refused
from reference.triangular import forward_substitution


def check(got: object, L: Matrix, b: Vector) -> Measures:
    yield _factors.solution_of(got, [L], b, "Lx = b")


def mirrored(systems: list[tuple[Matrix, Vector]]) -> Cases:
    """Reversing the equations and the unknowns turns an upper triangular system into a lower one."""
    return [(np.flip(U).copy(), np.flip(b).copy()) for U, b in systems]


def everyday(rng: Generator) -> Cases:
    """Solves lower triangular systems."""
    return mirrored(_factors.ordinary_triangles(rng))


def special_systems(rng: Generator) -> Cases:
    """Solves a single equation, and systems with zeros, ones or a small diagonal entry."""
    return mirrored([*_factors.special_triangles(rng), _factors.nearly_singular_triangle(rng)])


def extreme_scales(rng: Generator) -> Cases:
    """Solves systems whose entries are all very small or very large."""
    return mirrored(_factors.scaled_triangles(rng))


def singular(rng: Generator) -> Cases:
    """Raises ValueError for a zero on the diagonal."""
    return mirrored(_factors.singular_triangles(rng))


def integers(rng: Generator) -> Cases:
    return [with_rhs(rng, _factors.whole_upper(rng, n).T) for n in (2, 5)]


def unit_diagonal_assumed(L: Matrix, b: Vector) -> Vector:
    """The diagonal of L is taken to be all ones. Here it can hold any nonzero numbers."""
    return forward_substitution(np.tril(L, -1) + np.eye(len(L)), b)


def sum_added(L: Matrix, b: Vector) -> Vector:
    """The known terms are added to b. They change their sign when they move to the right-hand side."""
    return forward_substitution(L - 2 * np.tril(L, -1), b)


def sum_too_short(L: Matrix, b: Vector) -> Vector:
    """Each sum misses its last term, the one next to the diagonal. `range(k)` already ends at k − 1."""
    return forward_substitution(np.tril(L, -2) + np.diag(np.diag(L)), b)


suite = Suite(
    reference=forward_substitution,
    check=check,
    groups=[
        Group(everyday, weight=5),
        Group(special_systems, weight=2),
        Group(extreme_scales),
        Group(singular, raises=ValueError),
    ],
    integers=integers,
    mistakes=[unit_diagonal_assumed, sum_added, sum_too_short, absolute_threshold, zero_not_refused],
    figure=_figures.forward_substitution,
)
