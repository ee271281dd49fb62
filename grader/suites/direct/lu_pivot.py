"""LU factorization with partial pivoting."""

import numpy as np
from numpy.typing import ArrayLike

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, mistake
from grader.suites.direct import _factors, _figures, _pivoting
from grader.suites.direct._pivoting import PivotRule, first_nonzero, largest, largest_with_sign
from reference.factorizations import lu_pivot

Factors = tuple[Matrix, Matrix, Matrix]


def check(got: object, A: Matrix) -> Measures:
    P, L, U = kit.read_parts(got, P=A.shape, L=A.shape, U=A.shape)
    kit.require(
        np.all((P == 0) | (P == 1)) and np.array_equal(P @ P.T, np.eye(len(A))),
        "The first result, P, should be a permutation matrix: one 1 in each row and column, and 0 elsewhere.",
    )
    yield kit.lower_triangular(L, "L")
    yield kit.unit_diagonal(L, "L")
    yield kit.upper_triangular(U, "U")
    yield kit.reproduces(L @ U, P @ A, "LU = PA")
    kit.require(
        np.abs(L).max() <= 1 + 1e-9,
        f"L has an entry of size {np.abs(L).max():.4g}. With the largest pivots, none is above 1.",
    )


def with_pivot_rows(rng: Generator, rows: ArrayLike) -> Matrix:
    """Partial pivoting takes the rows in this order, with no tie. Up to 3×3 the entries are whole."""
    n = np.size(rows)
    if n > 3:
        return (_factors.unit_lower(rng, n) @ kit.upper(rng, n))[np.argsort(rows)]
    L, below = np.eye(n), n * (n - 1) // 2
    L[np.tril_indices(n, -1)] = (rng.permutation(3)[:below] + 1) * kit.whole(rng, below, top=1) / 4
    return (4 * L @ _factors.whole_upper(rng, n))[np.argsort(rows)]


def everyday(rng: Generator) -> Cases:
    """Factors matrices that need one swap, at the first step, or none."""
    orders = [[1, 0], [2, 1, 0], [0, 1, 2, 3], [3, 1, 2, 0, 4, 5]]
    return [(sign * A,) for A in (with_pivot_rows(rng, rows) for rows in orders) for sign in (1, -1)]


def several_swaps(rng: Generator) -> Cases:
    """Factors matrices that need swaps at later steps too."""
    orders = [[0, 2, 1], [1, 2, 0], [2, 0, 1], [4, 0, 3, 1, 2]]
    return [*((with_pivot_rows(rng, rows),) for rows in orders), (kit.conditioned(rng, 15),)]


def special_matrices(rng: Generator) -> Cases:
    """Factors a 1×1 matrix, and those with zeros, tiny entries, ties and near ties."""
    close_call = np.array([[1.0, 2, 0], [-1.001, 1, 3], [0.999, 0, 1]])
    return [(A,) for A in (kit.entries(rng, 1, 1), close_call, *_pivoting.needing_pivots(rng)[6:])]


def extreme_matrices(rng: Generator) -> Cases:
    """Factors matrices that are ill-conditioned, or whose entries are all very small or very large."""
    return [(A[::-1],) for A in _pivoting.extreme(rng)]


def integers(rng: Generator) -> Cases:
    return [(A[::-1],) for A in _pivoting.of_integers(rng)]


def with_slips(A: Matrix, rule: PivotRule = largest, swapped_in_l: int = 1) -> Factors:
    """A swap moves none of L (0), its multipliers (1), or its whole rows with their ones (2)."""
    P, L, U = np.eye(len(A)), np.eye(len(A)), np.array(A, dtype=float)
    for k in range(len(A) - 1):
        p = k + rule(U[k:, k])
        for M in (P, U, L[:, : (0, k, len(A))[swapped_in_l]]):
            M[[k, p]] = M[[p, k]]
        L[k + 1 :, k] = U[k + 1 :, k] / U[k, k]
        U[k + 1 :] -= np.outer(L[k + 1 :, k], U[k])
    return P, L, np.triu(U)


def multipliers_not_swapped(A: Matrix) -> Factors:
    """A swap moves the rows of U and P, but not the multipliers that L already holds for those rows."""
    return with_slips(A, swapped_in_l=0)


def ones_swapped_too(A: Matrix) -> Factors:
    """A swap moves whole rows of L, and the ones leave its diagonal. Only the multipliers should move."""
    return with_slips(A, swapped_in_l=2)


@mistake(undo=lambda factors, A: (factors[0].T, *factors[1:]))
def permutation_transposed(A: Matrix) -> Factors:
    """P is transposed: the factors satisfy A = PLU, and the task asks for PA = LU."""
    P, L, U = lu_pivot(A)
    return P.T, L, U


def no_pivoting(A: Matrix) -> Factors:
    """A nonzero pivot is kept even when a larger entry lies below it. Always take the largest."""
    return with_slips(A, first_nonzero)


def signed_pivot(A: Matrix) -> Factors:
    """The pivot is the largest entry; it should be the largest in absolute value."""
    return with_slips(A, largest_with_sign)


suite = Suite(
    reference=lu_pivot,
    check=check,
    groups=[
        Group(everyday, weight=3),
        Group(several_swaps, weight=4),
        Group(special_matrices),
        Group(extreme_matrices),
    ],
    integers=integers,
    mistakes=[multipliers_not_swapped, ones_swapped_too, permutation_transposed, no_pivoting, signed_pivot],
    figure=_figures.lu_pivot,
)
