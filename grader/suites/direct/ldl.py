"""LDL* factorization of a symmetric matrix."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.direct import _factors, _figures
from grader.suites.direct._factors import factor_in_order, symmetric_with_pivots
from reference.factorizations import ldl


def check(got: object, A: Matrix) -> Measures:
    L, d = kit.read_parts(got, L=A.shape, d=(len(A),))
    allowed = _factors.rounding_without_swaps(A)
    yield kit.lower_triangular(L, "L", allowed)
    yield kit.unit_diagonal(L, "L")
    yield kit.reproduces((L * d) @ L.T, A, "LDL* = A", allowed)


def friendly(rng: Generator, pivots: list[float]) -> Matrix:
    L = _factors.whole_unit_lower(rng, len(pivots))
    return (L * np.array(pivots)) @ L.T


def everyday(rng: Generator) -> Cases:
    """Factors positive definite matrices."""
    matrices = [friendly(rng, [2.0, 3]), friendly(rng, [3.0, 2, 5]), *(kit.spd(rng, n) for n in (4, 12))]
    return [(A,) for A in matrices]


def indefinite(rng: Generator) -> Cases:
    """Factors matrices with negative pivots."""
    signs = [[-1], [1, 1, 1, -1], [-1, -1, -1], [-1, 1, -1, 1, 1, -1, 1]]
    drawn = [symmetric_with_pivots(rng, s * rng.uniform(1, 3, len(s))) for s in signs]
    return [(A,) for A in (friendly(rng, [2.0, -3]), 1 - np.diag([0.0, 1, 1]), *drawn)]


def last_pivot_zero(rng: Generator) -> Cases:
    """Factors a singular matrix when only its last pivot is zero."""
    return [(A,) for A in _factors.with_zero_pivot(rng, last=True)]


def special_matrices(rng: Generator) -> Cases:
    """Factors matrices with zero or small entries, and those that are tiny or huge throughout."""
    arrow = np.array([[2.0, 0, 1], [0, 3, 1], [1, 1, 4]])
    sparse = [np.diag(rng.uniform(1, 3, 3)), arrow, _factors.filling_in()]
    scaled = [scale * kit.spd(rng, n) for scale in kit.SCALES for n in (2, 5)]
    return [(A,) for A in (*sparse, *_factors.with_small_entries(), *scaled)]


def zero_pivot(rng: Generator) -> Cases:
    """Raises ValueError for a zero pivot before the last."""
    return [(A,) for A in _factors.with_zero_pivot(rng, last=False)]


def integers(rng: Generator) -> Cases:
    return [(kit.whole_spd(rng, n),) for n in (2, 4)]


def with_sums(A: Matrix, on_diagonal: bool, below: bool) -> tuple[Matrix, Vector]:
    """The flags tell which of the two sums have their factors d_j."""
    L, d = np.eye(len(A)), np.zeros(len(A))
    for k in range(len(A)):
        d[k] = A[k, k] - L[k, :k] ** 2 @ d[:k] ** on_diagonal
        L[k + 1 :, k] = (A[k + 1 :, k] - L[k + 1 :, :k] @ (L[k, :k] * d[:k] ** below)) / d[k]
    return L, d


def d_missing(A: Matrix) -> tuple[Matrix, Vector]:
    """The terms of both sums lack their factor d_j. Without it they are the sums of Cholesky's method."""
    return with_sums(A, on_diagonal=False, below=False)


def d_missing_below(A: Matrix) -> tuple[Matrix, Vector]:
    """The terms of the sum for the entries of L lack their factor d_j."""
    return with_sums(A, on_diagonal=True, below=False)


def d_missing_on_diagonal(A: Matrix) -> tuple[Matrix, Vector]:
    """The terms of the sum for d_k lack their factor d_j."""
    return with_sums(A, on_diagonal=False, below=True)


def through_cholesky(A: Matrix) -> tuple[Matrix, Vector]:
    """A negative pivot stops the function, as it stops Cholesky's method. LDL* needs no square roots."""
    C = np.linalg.cholesky(A)
    return C / np.diag(C), np.diag(C) ** 2


def negative_pivot_refused(A: Matrix) -> tuple[Matrix, Vector]:
    """A negative pivot before the last stops the function. Unlike in Cholesky's method, only 0 should."""
    L, d = ldl(A)
    if np.any(d[:-1] < 0):
        raise ValueError("a pivot is negative")
    return L, d


def last_pivot_refused(A: Matrix) -> tuple[Matrix, Vector]:
    """A zero in the last pivot stops the function. Nothing has to be divided by that one."""
    L, U = factor_in_order(A, test_last=True)
    return L, np.diag(U)


def absolute_threshold(A: Matrix) -> tuple[Matrix, Vector]:
    """The pivots of a matrix of tiny entries are taken for zero. Compare them with 0, or with A's size."""
    L, U = factor_in_order(A, tiny=1e-12)
    return L, np.diag(U)


suite = Suite(
    reference=ldl,
    check=check,
    groups=[
        Group(everyday, weight=4),
        Group(indefinite, weight=3),
        Group(last_pivot_zero),
        Group(special_matrices),
        Group(zero_pivot, raises=ValueError),
    ],
    integers=integers,
    mistakes=[
        d_missing,
        d_missing_below,
        d_missing_on_diagonal,
        through_cholesky,
        negative_pivot_refused,
        last_pivot_refused,
        absolute_threshold,
    ],
    figure=_figures.ldl,
)
