"""LU factorization without swaps."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite
from grader.suites.direct import _factors, _figures, _pivoting
from grader.suites.direct._factors import factor_in_order
from reference.factorizations import lu, lu_pivot


def check(got: object, A: Matrix) -> Measures:
    L, U = kit.read_parts(got, L=A.shape, U=A.shape)
    allowed = _factors.rounding_without_swaps(A)
    yield kit.lower_triangular(L, "L", allowed)
    yield kit.unit_diagonal(L, "L")
    yield kit.upper_triangular(U, "U", allowed)
    yield kit.reproduces(L @ U, A, "LU = A", allowed)


def everyday(rng: Generator) -> Cases:
    """Factors matrices whose pivots are far from zero."""
    friendly = [1.0 * _factors.whole_unit_lower(rng, n) @ _factors.whole_upper(rng, n) for n in (2, 3)]
    return [(A,) for A in (*friendly, _pivoting.friendly(rng, 3), *(kit.dominant(rng, n) for n in (4, 12)))]


def special_matrices(rng: Generator) -> Cases:
    """Factors 1×1 and triangular matrices, and those with zero entries or a small pivot."""
    hollow, small = np.array([[2.0, 1, 3], [0, 1, 2], [4, 5, 0]]), _pivoting.with_pivot(rng, 3, 1e-3)
    sparse = [hollow, 1 - np.diag([0.0, 1, 1]), _factors.filling_in(), kit.upper(rng, 4), kit.upper(rng, 4).T]
    easily_skipped = [*_factors.with_small_entries(), _pivoting.cancelling_column()]
    return [(A,) for A in (kit.entries(rng, 1, 1), *sparse, small, *easily_skipped)]


def last_pivot_zero(rng: Generator) -> Cases:
    """Factors a singular matrix when only its last pivot is zero."""
    return [(A,) for A in _factors.with_zero_pivot(rng, last=True)]


def extreme_scales(rng: Generator) -> Cases:
    """Factors matrices whose entries are all very small or very large."""
    return [(scale * kit.dominant(rng, n),) for scale in kit.SCALES for n in (2, 5)]


def zero_pivot(rng: Generator) -> Cases:
    """Raises ValueError for a zero pivot before the last."""
    return [(A,) for A in _factors.with_zero_pivot(rng, last=False)]


def integers(rng: Generator) -> Cases:
    return [(A,) for A in _pivoting.of_integers(rng)]


def unit_upper(A: Matrix) -> tuple[Matrix, Matrix]:
    """The ones are on U's diagonal, and belong on L's. Here the pivot rows are not divided by the pivots."""
    L, U = lu(A)
    return L * np.diag(U), U / np.diag(U)[:, None]


def multiplier_sign(A: Matrix) -> tuple[Matrix, Matrix]:
    """L holds the multipliers with the wrong sign. It records how many pivot rows were subtracted."""
    L, U = lu(A)
    return L - 2 * np.tril(L, -1), U


def ones_missing(A: Matrix) -> tuple[Matrix, Matrix]:
    """The multipliers are right, but L has zeros on its diagonal, where ones belong."""
    L, U = lu(A)
    return np.tril(L, -1), U


def rows_swapped(A: Matrix) -> tuple[Matrix, Matrix]:
    """These are the factors of A with its rows swapped. This exercise takes the pivots as they come."""
    return lu_pivot(A)[1:]


def last_pivot_refused(A: Matrix) -> tuple[Matrix, Matrix]:
    """A zero in the last pivot is refused. Nothing is divided by that one, so the factors exist."""
    return factor_in_order(A, test_last=True)


def absolute_threshold(A: Matrix) -> tuple[Matrix, Matrix]:
    """The pivots of a matrix of tiny entries are taken for zero. Compare them with 0, or with A's size."""
    return factor_in_order(A, tiny=1e-12)


def zero_not_refused(A: Matrix) -> tuple[Matrix, Matrix]:
    """A zero pivot raises no ValueError. NumPy only warns when it divides by 0, so test for it."""
    return factor_in_order(A, tiny=-1)


suite = Suite(
    reference=lu,
    check=check,
    groups=[
        Group(everyday, weight=5),
        Group(special_matrices),
        Group(last_pivot_zero),
        Group(extreme_scales),
        Group(zero_pivot, raises=ValueError),
    ],
    integers=integers,
    mistakes=[
        unit_upper,
        multiplier_sign,
        ones_missing,
        rows_swapped,
        last_pivot_refused,
        absolute_threshold,
        zero_not_refused,
    ],
    figure=_figures.lu,
)
