"""Gaussian elimination with full pivoting."""

from collections.abc import Callable

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector, mistake, with_rhs
from grader.suites.direct import _figures, _pivoting
from grader.suites.direct._pivoting import eliminate
from reference.elimination import gauss_full_pivot
from reference.triangular import back_substitution


def check(got: object, A: Matrix, b: Vector) -> Measures:
    """The expected x comes from QR, since NumPy's `solve` pivots partially and fails on `growth`."""
    Q, R = np.linalg.qr(A)
    expected, allowed = back_substitution(R, Q.T @ b), kit.rounding(len(A), np.linalg.cond(A))
    yield kit.close(kit.read_array(got, b.shape, "x"), expected, allowed, "x should solve Ax = b")


def everyday(rng: Generator) -> Cases:
    """Solves well-conditioned systems, and returns the unknowns in their own order."""
    # The second column is the largest and the last comes next, so undoing the swaps in the wrong order shows.
    cyclic = [kit.dominant(rng, n) * np.roll(4.0 ** np.arange(n, 0, -1), 1) / 16 for n in (3, 4)]
    return [with_rhs(rng, A) for A in (*_pivoting.ordinary(rng), *cyclic)]


def small_pivots(rng: Generator) -> Cases:
    """Stays accurate when entries are tiny or zero, and when the large ones are negative."""
    negative = [-np.abs(kit.dominant(rng, n)) for n in (2, 3, 5)]
    for A, size in zip(negative, (0, 1e-13, 1e-13), strict=True):
        A[0, -1] = size
    matrices = [*negative, *_pivoting.needing_pivots(rng)[4:], kit.conditioned(rng, 9)]
    return [*(with_rhs(rng, A) for A in matrices), *_pivoting.systems_with_zeros()]


def growth(rng: Generator) -> Cases:
    """Stays accurate where a search of one column, or of one row, lets the entries double at every step."""
    code = """
        W = np.eye(60) - 0.99 * np.tril(np.ones((60, 60)), -1)
        W[:, -1] = 1
        A = {}
        b = A @ np.cos(np.arange(60) + {:.2f})
    """
    return [kit.from_code(code.format(A, rng.random()), "A", "b") for A in ("W", "W.T")]


def extreme_systems(rng: Generator) -> Cases:
    """Solves systems that are ill-conditioned, or whose entries are all very small or very large."""
    return [with_rhs(rng, A) for A in _pivoting.extreme(rng)]


def singular(rng: Generator) -> Cases:
    """Raises ValueError for a singular matrix."""
    return _pivoting.singular_systems(rng)


def integers(rng: Generator) -> Cases:
    return [with_rhs(rng, A) for A in _pivoting.of_integers(rng)]


def with_slips(
    A: Matrix, b: Vector, size: Callable[[Matrix], Matrix] = np.abs, *, swap_rhs: bool = True, tiny: float = 0
) -> tuple[Vector, Vector]:
    """The unknowns in the order of the swapped columns, and that order."""
    n = len(A)
    M, order = np.column_stack([A, b]).astype(float), np.arange(n)
    for k in range(n):
        p, q = k + np.array(divmod(np.argmax(size(M[k:, k:n])), n - k))
        if abs(M[p, q]) <= tiny:
            raise ValueError("the matrix is singular")
        M[[k, p], : n + swap_rhs] = M[[p, k], : n + swap_rhs]
        M[:, [k, q]], order[[k, q]] = M[:, [q, k]], order[[q, k]]
        M[k + 1 :] -= np.outer(M[k + 1 :, k] / M[k, k], M[k])
    return back_substitution(M[:, :n], M[:, n]), order


@mistake(undo=lambda x, A, b: np.sort(x)[np.argsort(np.argsort(np.linalg.solve(A, b)))])
def unknowns_not_reordered(A: Matrix, b: Vector) -> Vector:
    """The values are right, but in the wrong order. Each swap of columns also swaps two unknowns."""
    return with_slips(A, b)[0]


@mistake(unstable=True)
def partial_pivoting_only(A: Matrix, b: Vector) -> Vector:
    """The entries grow as they do with partial pivoting. At every step, search the whole remaining block."""
    return eliminate(A, b)


@mistake(unstable=True)
def signed_pivot(A: Matrix, b: Vector) -> Vector:
    """The pivot is the largest entry; it should be the largest in absolute value."""
    y, order = with_slips(A, b, np.positive)
    return y[np.argsort(order)]


def rhs_not_swapped(A: Matrix, b: Vector) -> Vector:
    """Rows of A are swapped, but the same entries of b are not."""
    y, order = with_slips(A, b, swap_rhs=False)
    return y[np.argsort(order)]


def absolute_threshold(A: Matrix, b: Vector) -> Vector:
    """A regular matrix of tiny entries is called singular. Compare a pivot with 0, or with A's size."""
    y, order = with_slips(A, b, tiny=1e-12)
    return y[np.argsort(order)]


suite = Suite(
    reference=gauss_full_pivot,
    check=check,
    groups=[
        Group(everyday, weight=3),
        Group(small_pivots, weight=2),
        Group(growth, weight=4, seconds=4),
        Group(extreme_systems),
        Group(singular, raises=ValueError),
    ],
    integers=integers,
    mistakes=[
        unknowns_not_reordered,
        partial_pivoting_only,
        signed_pivot,
        rhs_not_swapped,
        absolute_threshold,
    ],
    figure=_figures.gauss_full_pivot,
)
