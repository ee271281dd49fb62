"""The reduced row echelon form."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, mistake
from grader.suites.direct import _echelon, _figures
from grader.suites.direct._echelon import full_rank, reduce_rows, with_pivots
from reference.elimination import gauss_jordan


def check(got: object, M: Matrix) -> Measures:
    R, expected = kit.read_array(got, M.shape), gauss_jordan(M)
    rows, rank = len(leading_columns(R)), len(leading_columns(expected))
    kit.require(rows == rank, f"M has rank {rank}, but the number of nonzero rows in the result is {rows}.")
    yield kit.close(R, expected, _echelon.ALLOWED, "The result should be the reduced row echelon form of M")


def leading_columns(R: Matrix) -> list[int]:
    return [int(np.argmax(row)) for row in np.abs(R) > 1e-8 if row.any()]


def everyday(rng: Generator) -> Cases:
    """Reduces square and wide matrices whose pivots lie on the diagonal."""
    return [(1.0 * full_rank(rng, m, n),) for m, n in [(2, 3), (3, 3), (3, 4), (3, 6), (5, 6)]]


def swaps(rng: Generator) -> Cases:
    """Swaps rows when a zero stands in a pivot's place."""
    return [(M,) for M in _echelon.needing_swaps(rng)]


def columns_without_pivot(rng: Generator) -> Cases:
    """Moves on to the next column, and stays in its row, when a column has no pivot."""
    shapes = [(2, 3, [0, 2]), (2, 3, [1, 2]), (3, 3, [0, 2]), (3, 6, [0, 3, 5]), (4, 5, [2, 3])]
    return [(with_pivots(rng, *shape),) for shape in shapes]


def other_shapes(rng: Generator) -> Cases:
    """Reduces tall matrices, a single row or column, a zero matrix, and those that only look reduced."""
    matrices = [kit.whole(rng, 1, 1), kit.whole(rng, 1, 3), kit.whole(rng, 3, 1), full_rank(rng, 3, 5).T]
    sparse = [np.zeros((2, 3)), np.array([[0, 0], [0, 0], [0, -2]])]
    return [(1.0 * M,) for M in (*matrices, *sparse, *_echelon.seemingly_reduced())]


def rounding_noise(rng: Generator) -> Cases:
    """Tells what rounding leaves of a dependent row from a pivot that is merely small."""
    small_pivot = np.array([[49.0, 50, 1], [48, 49, 1]])
    return [(M,) for M in (*_echelon.inexact(rng), small_pivot, _echelon.barely_regular())]


def integers(rng: Generator) -> Cases:
    return [(full_rank(rng, m, n),) for m, n in [(2, 3), (3, 5)]]


def has_extra_pivots(R: Matrix, M: Matrix) -> bool:
    columns = leading_columns(R)
    reduced = np.allclose(R[:, columns], np.eye(len(R), len(columns)))
    return reduced and len(columns) > len(leading_columns(gauss_jordan(M)))


def is_unfinished(R: Matrix, M: Matrix) -> bool:
    """Whether R has M's row space, in echelon form with pivots of 1."""
    columns, expected = leading_columns(R), gauss_jordan(M)
    echelon = columns == leading_columns(expected) and np.allclose(np.diag(R[:, columns]), 1)
    above = np.abs(np.triu(R[:, columns], 1)).max(initial=0) > 1e-6
    return echelon and above and np.allclose(R[:, columns] @ expected[: len(columns)], R)


@mistake(undo=lambda R, M: gauss_jordan(M) if is_unfinished(R, M) else R)
def not_eliminated_upwards(M: Matrix) -> Matrix:
    """This is an echelon form, but not the reduced one: entries above the pivots have to be cleared too."""
    return reduce_rows(M, upwards=False)


def pivots_on_diagonal(M: Matrix) -> Matrix:
    """Pivots are sought on the diagonal only. After a column without one, the next is due in the same row."""
    return reduce_rows(M, on_diagonal=True)


@mistake(undo=lambda R, M: gauss_jordan(M) if has_extra_pivots(R, M) else R)
def exact_zero_test(M: Matrix) -> Matrix:
    """A row that should vanish gets a pivot. Rounding leaves about 1e-16 of it, so use the threshold."""
    return reduce_rows(M, tiny=0)


suite = Suite(
    reference=gauss_jordan,
    check=check,
    groups=[
        Group(everyday, weight=3),
        Group(swaps),
        Group(columns_without_pivot, weight=2),
        Group(other_shapes),
        Group(rounding_noise, weight=2),
    ],
    integers=integers,
    mistakes=[not_eliminated_upwards, pivots_on_diagonal, exact_zero_test],
    figure=_figures.gauss_jordan,
)
