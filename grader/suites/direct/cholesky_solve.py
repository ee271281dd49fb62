"""Solving with the Cholesky factor."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.direct import _factors, _figures
from reference.factorizations import cholesky_solve
from reference.triangular import back_substitution, forward_substitution


def check(got: object, L: Matrix, b: Vector) -> Measures:
    yield _factors.solution_of(got, [L, L.T], b, "LL*x = b")


def as_factor(U: Matrix) -> Matrix:
    """Lower triangular, with a positive diagonal."""
    return U.T * np.sign(np.diag(U))


def everyday(rng: Generator) -> Cases:
    """Solves well-conditioned systems."""
    return [(as_factor(U), b) for U, b in _factors.ordinary_triangles(rng)]


def special_systems(rng: Generator) -> Cases:
    """Solves a single equation, and systems with zeros, ones or a small diagonal entry."""
    L = as_factor(_factors.with_gaps())
    zero_unknown = (L, L @ L.T @ [1, 2, 0, -1])
    return [*((as_factor(U), b) for U, b in _factors.special_triangles(rng)), zero_unknown]


def extreme_scales(rng: Generator) -> Cases:
    """Solves systems whose entries are all very small or very large."""
    return [(as_factor(U), np.abs(U).max() * b) for U, b in _factors.scaled_triangles(rng)]


def integers(rng: Generator) -> Cases:
    return [(as_factor(_factors.whole_upper(rng, n)), kit.whole(rng, n)) for n in (2, 4)]


def factor_used_twice(L: Matrix, b: Vector) -> Vector:
    """Both solves use L, so x solves LLx = b. The second one needs the transpose."""
    return forward_substitution(L, forward_substitution(L, b))


def back_substitution_on_l(L: Matrix, b: Vector) -> Vector:
    """The second solve only divides by the diagonal. Does it read the zeros above L's diagonal, not L*?"""
    return back_substitution(L, forward_substitution(L, b))


def solves_exchanged(L: Matrix, b: Vector) -> Vector:
    """The two solves are in the wrong order, so x solves L*Lx = b. Which factor is outermost in L(L*x)?"""
    return forward_substitution(L, back_substitution(L.T, b))


def second_solve_missing(L: Matrix, b: Vector) -> Vector:
    """The result solves Ly = b, which is only the first half of the work."""
    return forward_substitution(L, b)


def unit_diagonal_assumed(L: Matrix, b: Vector) -> Vector:
    """The first solve does not divide by the diagonal. Unlike in LU, this L has no ones there."""
    return back_substitution(L.T, forward_substitution(np.tril(L, -1) + np.eye(len(L)), b))


suite = Suite(
    reference=cholesky_solve,
    check=check,
    groups=[Group(everyday, weight=6), Group(special_systems, weight=2), Group(extreme_scales)],
    integers=integers,
    mistakes=[
        factor_used_twice,
        back_substitution_on_l,
        solves_exchanged,
        second_solve_missing,
        unit_diagonal_assumed,
    ],
    figure=_figures.cholesky_solve,
)
