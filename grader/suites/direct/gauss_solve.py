"""Gaussian elimination with partial pivoting."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite, Vector, mistake, with_rhs
from grader.suites.direct._pivoting import (
    eliminate,
    full_of_zeros,
    singular_matrices,
    with_one_good_pivot,
    with_pivot,
)
from reference.elimination import gauss_solve


def everyday(rng: Generator) -> Cases:
    """Solves well-conditioned systems."""
    # With the rows reversed, pivoting has swaps to make, though code that makes none is accurate too.
    friendly = [kit.whole_spd(rng, n)[::-1] + np.eye(n, k=1) for n in (2, 3)]
    return [with_rhs(rng, A) for A in (*friendly, *(kit.dominant(rng, n) for n in (1, 4, 12)))]


def small_pivots(rng: Generator) -> Cases:
    """Stays accurate when a pivot is tiny or zero."""
    places = [(2, 0, 1), (2, 0, -1), (5, 3, -1), (6, 2, 1)]
    matrices = [with_pivot(rng, n, size, step, sign) for n, step, sign in places for size in (0, 1e-13)]
    matrices += [with_one_good_pivot(rng, 6, row) for row in (3, 5)]
    matrices += [*full_of_zeros(rng), kit.conditioned(rng, 7), kit.conditioned(rng, 20)]
    return [with_rhs(rng, A) for A in matrices]


def extreme_systems(rng: Generator) -> Cases:
    """Solves systems that are ill-conditioned, or whose entries are all very small or very large."""
    scaled = [scale * kit.dominant(rng, n) for scale in kit.SCALES for n in (2, 5)]
    return [with_rhs(rng, A) for A in (*scaled, kit.conditioned(rng, 6, cond=1e8))]


def singular(rng: Generator) -> Cases:
    """Raises ValueError for a singular matrix."""
    return [(A, kit.entries(rng, len(A))) for A in singular_matrices(rng)]


def integers(rng: Generator) -> Cases:
    return [with_rhs(rng, kit.whole_spd(rng, n) + np.eye(n, k=1, dtype=int)) for n in (2, 4)]


@mistake(unstable=True)
def no_pivoting(A: Matrix, b: Vector) -> Vector:
    """The rows are never swapped, so a zero pivot stops the elimination and a tiny one ruins its accuracy."""
    return eliminate(A, b, lambda column: 0)


@mistake(unstable=True)
def swaps_only_on_zero(A: Matrix, b: Vector) -> Vector:
    """Rows are swapped only when the pivot is zero. A tiny pivot is as harmful: always take the largest."""
    return eliminate(A, b, lambda column: int(np.argmax(column != 0)))


@mistake(unstable=True)
def signed_pivot(A: Matrix, b: Vector) -> Vector:
    """The pivot is the largest entry; it should be the largest in absolute value."""
    return eliminate(A, b, lambda column: int(np.argmax(column)))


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
    ],
)
