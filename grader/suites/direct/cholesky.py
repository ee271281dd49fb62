"""Cholesky factorization."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite
from grader.suites.direct import _factors, _figures
from reference.factorizations import cholesky, ldl


def check(got: object, A: Matrix) -> Measures:
    L = kit.read_array(got, A.shape, "L")
    yield kit.lower_triangular(L, "L")
    kit.require(np.all(np.diag(L) > 0), "Every entry on the diagonal of L should be positive.")
    yield kit.reproduces(L @ L.T, A, "LL* = A")


def everyday(rng: Generator) -> Cases:
    """Factors well-conditioned positive definite matrices."""
    friendly = [1.0 * U.T @ U for U in (_factors.whole_upper(rng, n) for n in (2, 3))]
    return [(A,) for A in (*friendly, *(kit.spd(rng, n) for n in (4, 7, 16)))]


def special_matrices(rng: Generator) -> Cases:
    """Factors a 1×1 matrix, and those with zero or small entries or with large ones off the diagonal."""
    arrow = np.array([[1.0, 0, -3], [0, 2, 1], [-3, 1, 10]])
    sparse = [np.diag(rng.uniform(0.1, 3, 4)), arrow, _factors.filling_in()]
    return [(A,) for A in (kit.spd(rng, 1), *sparse, *_factors.with_small_entries())]


def extreme_matrices(rng: Generator) -> Cases:
    """Factors matrices that are ill-conditioned, or whose entries are all very small or very large."""
    scaled = [scale * kit.spd(rng, n) for scale in kit.SCALES for n in (2, 5)]
    return [(A,) for A in (*scaled, kit.spd(rng, 6, cond=1e8))]


def not_positive_definite(rng: Generator) -> Cases:
    """Raises ValueError when a pivot is negative or zero."""
    pivots = [[-2.0], [-1.0, 2, 2], [2.0, -1, -1, 2], [2.0, 1, 2, -1]]
    negative = [_factors.symmetric_with_pivots(rng, np.array(d)) for d in pivots]
    # Every entry and every 2×2 principal minor of the second is positive.
    deceptive = [np.array([[1.0, 2], [2, 1]]), np.array([[10.0, 9, 1], [9, 10, 9], [1, 9, 10]])]
    return [(A,) for A in (*negative, *deceptive, *_factors.with_zero_pivot(rng, last=True))]


def integers(rng: Generator) -> Cases:
    return [(kit.whole_spd(rng, n),) for n in (2, 4)]


def upper_factor(A: Matrix) -> Matrix:
    """The result is the upper triangular factor L*. The task asks for the lower one."""
    return cholesky(A).T


def root_missing(A: Matrix) -> Matrix:
    """The diagonal entries lack their square root: already L[0, 0] is A[0, 0] itself."""
    L = np.zeros(A.shape)
    for k in range(len(A)):
        L[k, k] = A[k, k] - L[k, :k] @ L[k, :k]
        L[k + 1 :, k] = (A[k + 1 :, k] - L[k + 1 :, :k] @ L[k, :k]) / L[k, k]
    return L


def never_raises(A: Matrix) -> Matrix:
    """A negative pivot raises no ValueError. `np.sqrt` only returns NaN for it, so test the pivot first."""
    L, d = ldl(A)
    return L * np.sqrt(d)


def zero_pivot_accepted(A: Matrix) -> Matrix:
    """Negative pivots are refused, but a pivot of 0 is not. It too shows that A is not positive definite."""
    L, d = ldl(A)
    if d.min() < 0:
        raise ValueError("the matrix is not positive definite")
    return L * np.sqrt(d)


def absolute_threshold(A: Matrix) -> Matrix:
    """A positive definite matrix of tiny entries is refused. Compare a pivot with 0, or with A's size."""
    return cholesky(np.where(np.abs(A) < 1e-12, 0, A))


suite = Suite(
    reference=cholesky,
    check=check,
    groups=[
        Group(everyday, weight=5),
        Group(special_matrices),
        Group(extreme_matrices),
        Group(not_positive_definite, weight=2, raises=ValueError),
    ],
    integers=integers,
    mistakes=[upper_factor, root_missing, never_raises, zero_pivot_accepted, absolute_threshold],
    figure=_figures.cholesky,
)
