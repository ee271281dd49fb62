"""Gaussian elimination with partial pivoting."""

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite, Vector, mistake, with_rhs
from grader.suites.direct import _figures, _pivoting
from grader.suites.direct._pivoting import eliminate, first_nonzero, largest_with_sign, topmost
from reference.elimination import gauss_solve


def everyday(rng: Generator) -> Cases:
    """Solves well-conditioned systems."""
    return [with_rhs(rng, A) for A in _pivoting.ordinary(rng)]


def small_pivots(rng: Generator) -> Cases:
    """Stays accurate when a pivot is small or zero."""
    matrices = [*_pivoting.needing_pivots(rng), kit.conditioned(rng, 7), kit.conditioned(rng, 20)]
    matrices.append(_pivoting.piling_up(rng))
    return [*(with_rhs(rng, A) for A in matrices), *_pivoting.systems_with_zeros()]


def extreme_systems(rng: Generator) -> Cases:
    """Solves systems that are ill-conditioned, or whose entries are all very small or very large."""
    return [with_rhs(rng, A) for A in _pivoting.extreme(rng)]


def singular(rng: Generator) -> Cases:
    """Raises ValueError for a singular matrix."""
    return _pivoting.singular_systems(rng)


def integers(rng: Generator) -> Cases:
    return [with_rhs(rng, A) for A in _pivoting.of_integers(rng)]


@mistake(unstable=True)
def no_pivoting(A: Matrix, b: Vector) -> Vector:
    """Pivoting is missing or comes too late: a zero or tiny pivot is used, or refused, although a swap of
    rows would replace it."""
    return eliminate(A, b, topmost)


@mistake(unstable=True)
def swaps_only_on_zero(A: Matrix, b: Vector) -> Vector:
    """Rows are swapped only when the pivot is zero. A tiny pivot is as harmful: always take the largest."""
    return eliminate(A, b, first_nonzero)


@mistake(unstable=True)
def signed_pivot(A: Matrix, b: Vector) -> Vector:
    """The pivot is the largest entry; it should be the largest in absolute value."""
    return eliminate(A, b, largest_with_sign)


def rhs_not_swapped(A: Matrix, b: Vector) -> Vector:
    """Rows of A are swapped, but the same entries of b are not."""
    return eliminate(A, b, swap_rhs=False)


def swap_through_views(A: Matrix, b: Vector) -> Vector:
    """A swap leaves two copies of one row. `A[k], A[p] = A[p], A[k]` fails because rows are views of A."""
    return eliminate(A, b, through_views=True)


def rhs_not_eliminated(A: Matrix, b: Vector) -> Vector:
    """The multiples of the pivot row are subtracted from A, but not from b."""
    return eliminate(A, b, update_rhs=False)


def absolute_threshold(A: Matrix, b: Vector) -> Vector:
    """A regular matrix of tiny entries is called singular. Compare a pivot with 0, or with A's size."""
    return eliminate(A, b, tiny=1e-12)


def singular_not_refused(A: Matrix, b: Vector) -> Vector:
    """A singular matrix raises no ValueError. NumPy only warns when it divides by 0, so test each pivot."""
    return eliminate(A, b, tiny=-1)


suite = Suite(
    reference=gauss_solve,
    check=kit.near_solution,
    groups=[
        Group(everyday, weight=4),
        Group(small_pivots, weight=3),
        Group(extreme_systems),
        Group(singular, raises=ValueError),
    ],
    integers=integers,
    mistakes=[
        no_pivoting,
        swaps_only_on_zero,
        signed_pivot,
        rhs_not_swapped,
        swap_through_views,
        rhs_not_eliminated,
        absolute_threshold,
        singular_not_refused,
    ],
    figure=_figures.gauss_solve,
)
