"""Solving with the LU factors, for several right-hand sides."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite
from grader.suites.direct import _factors, _figures
from reference.factorizations import lu_solve
from reference.triangular import back_substitution, forward_substitution

System = tuple[Matrix, Matrix, Matrix]


def check(got: object, L: Matrix, U: Matrix, B: Matrix) -> Measures:
    yield _factors.solution_of(got, [L, U], B, "LUX = B")


def system(rng: Generator, n: int, k: int, scale: float = 1) -> System:
    return _factors.unit_lower(rng, n), scale * kit.upper(rng, n), scale * kit.entries(rng, n, k)


def whole_system(rng: Generator, n: int, k: int) -> System:
    return _factors.whole_unit_lower(rng, n), _factors.whole_upper(rng, n), kit.whole(rng, n, k)


def one_column(rng: Generator) -> Cases:
    """Solves for one right-hand side, given as an N×1 matrix."""
    return [kit.as_floats(*whole_system(rng, 2, 1)), *(system(rng, n, 1) for n in (3, 4, 12))]


def several_columns(rng: Generator) -> Cases:
    """Solves for several right-hand sides: fewer than N, as many, and more."""
    shapes = [(2, 5), (3, 2), (4, 4), (9, 3)]
    return [kit.as_floats(*whole_system(rng, 2, 2)), *(system(rng, n, k) for n, k in shapes)]


def special_systems(rng: Generator) -> Cases:
    """Solves systems of size 1, with zeros, or with very small or very large entries."""
    L, U, B = system(rng, 4, 3)
    sparse = [(L, U, np.eye(4)[::-1]), (np.eye(4), U, B * [1, 0, 1]), (L, np.diag([2.0, 1, -1, 3]), B)]
    gaps = _factors.with_gaps()
    sparse.append((gaps.T / np.diag(gaps), gaps, B))
    return [system(rng, 1, 1), system(rng, 1, 3), *sparse, *(system(rng, 3, 2, s) for s in kit.SCALES)]


def integers(rng: Generator) -> Cases:
    return [whole_system(rng, 2, 1), whole_system(rng, 4, 3), (*system(rng, 3, 2)[:2], kit.whole(rng, 3, 2))]


def solves_exchanged(L: Matrix, U: Matrix, B: Matrix) -> Matrix:
    """The two solves are in the wrong order, so X solves ULX = B. Which factor is outermost in L(UX)?"""
    return forward_substitution(L, back_substitution(U, B))


def forward_result_unused(L: Matrix, U: Matrix, B: Matrix) -> Matrix:
    """L has no effect: X solves UX = B. The second solve takes the result of the first."""
    return back_substitution(U, B)


def no_division(L: Matrix, U: Matrix, B: Matrix) -> Matrix:
    """The diagonal of U is taken to be all ones. Only L has a unit diagonal."""
    return lu_solve(L, np.triu(U, 1) + np.eye(len(U)), B)


def first_column_only(L: Matrix, U: Matrix, B: Matrix) -> Matrix:
    """Only the first column of B is solved for. Each column is a right-hand side of its own."""
    return lu_solve(L, U, B[:, 0])


def other_columns_zero(L: Matrix, U: Matrix, B: Matrix) -> Matrix:
    """Only the first column of X is filled in. Does the loop over B's columns end too soon?"""
    return lu_solve(L, U, B) * np.eye(1, B.shape[1])


suite = Suite(
    reference=lu_solve,
    check=check,
    groups=[Group(one_column, weight=3), Group(several_columns, weight=4), Group(special_systems, weight=2)],
    integers=integers,
    mistakes=[solves_exchanged, forward_result_unused, no_division, first_column_only, other_columns_zero],
    figure=_figures.lu_solve,
)
