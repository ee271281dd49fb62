"""The inverse by Gauss-Jordan elimination."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, mistake
from grader.suites.direct import _figures, _pivoting
from grader.suites.direct._pivoting import eliminate, first_nonzero, largest_with_sign, topmost
from reference.elimination import inverse


def check(got: object, A: Matrix) -> Measures:
    allowed = kit.rounding(len(A), np.linalg.cond(A))
    yield kit.close(kit.read_array(got, A.shape), np.linalg.inv(A), allowed, "The result should be A⁻¹")


def everyday(rng: Generator) -> Cases:
    """Inverts well-conditioned matrices."""
    return [(A,) for A in _pivoting.ordinary(rng)]


def small_pivots(rng: Generator) -> Cases:
    """Stays accurate when a pivot is small or zero."""
    return [(A,) for A in (*_pivoting.needing_pivots(rng), kit.conditioned(rng, 9), _pivoting.piling_up(rng))]


def extreme_matrices(rng: Generator) -> Cases:
    """Inverts matrices that are ill-conditioned, or whose entries are all very small or very large."""
    return [(A,) for A in _pivoting.extreme(rng)]


def singular(rng: Generator) -> Cases:
    """Raises ValueError for a singular matrix."""
    return [(A,) for A in _pivoting.singular_matrices(rng)]


def integers(rng: Generator) -> Cases:
    return [(A,) for A in _pivoting.of_integers(rng)]


def transposed(A: Matrix) -> Matrix:
    """The result is the transpose of A⁻¹. The solution of Ax = e_k is a column of the inverse, not a row."""
    return inverse(A).T


@mistake(unstable=True)
def no_pivoting(A: Matrix) -> Matrix:
    """Pivoting is missing or comes too late: a zero or tiny pivot is used, or refused, although a swap of
    rows would replace it."""
    return eliminate(A, np.eye(len(A)), topmost)


@mistake(unstable=True)
def swaps_only_on_zero(A: Matrix) -> Matrix:
    """Rows are swapped only when the pivot is zero. A tiny pivot is as harmful: always take the largest."""
    return eliminate(A, np.eye(len(A)), first_nonzero)


@mistake(unstable=True)
def signed_pivot(A: Matrix) -> Matrix:
    """The pivot is the largest entry; it should be the largest in absolute value."""
    return eliminate(A, np.eye(len(A)), largest_with_sign)


def right_half_not_swapped(A: Matrix) -> Matrix:
    """Rows of A are swapped, but the same rows of the right half of [A I] are not."""
    return eliminate(A, np.eye(len(A)), swap_rhs=False)


def swap_through_views(A: Matrix) -> Matrix:
    """A swap leaves two copies of one row. `A[k], A[p] = A[p], A[k]` fails because rows are views of A."""
    return eliminate(A, np.eye(len(A)), through_views=True)


def absolute_threshold(A: Matrix) -> Matrix:
    """A regular matrix of tiny entries is called singular. Compare a pivot with 0, or with A's size."""
    return eliminate(A, np.eye(len(A)), tiny=1e-12)


suite = Suite(
    reference=inverse,
    check=check,
    groups=[
        Group(everyday, weight=4),
        Group(small_pivots, weight=3),
        Group(extreme_matrices),
        Group(singular, raises=ValueError),
    ],
    integers=integers,
    mistakes=[
        transposed,
        no_pivoting,
        swaps_only_on_zero,
        signed_pivot,
        right_half_not_swapped,
        swap_through_views,
        absolute_threshold,
    ],
    figure=_figures.inverse,
)
