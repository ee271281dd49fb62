"""Strict diagonal dominance by rows."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite, Vector
from grader.suites.iterative import _figures
from reference.stationary import is_diagonally_dominant


def check(got: object, A: Matrix) -> None:
    said, diagonal, rest = kit.read_truth(got), np.abs(A.diagonal()), np.abs(_off(A)).sum(axis=1)
    k = int(np.argmin(diagonal - rest))
    if diagonal[k] > rest[k]:
        kit.require(said, "Each diagonal entry outweighs the rest of its row, but got False.")
    else:
        sizes = f"|A[{k}, {k}]| = {diagonal[k]:g} is not above the rest of its row, {rest[k]:g}"
        kit.require(not said, f"{sizes}, but got True.")


def _off(A: Matrix) -> Matrix:
    return A - np.diag(A.diagonal())


def with_margins(rng: Generator, *margins: float) -> Matrix:
    """Symmetric, with no negative entry. Each diagonal entry exceeds the rest of its row by its margin."""
    A = np.triu(rng.integers(2, 6, (len(margins), len(margins))), 1).astype(float)
    return A + A.T + np.diag((A + A.T).sum(axis=1) + margins)


def everyday(rng: Generator) -> Cases:
    """Tells dominant matrices from those in which one row or more falls short."""
    margins = [
        (1, 2),
        (2, 1, 3),
        (1,) * 7,
        (-1, 2),
        (2, -1),
        (-1, -1, -1),
        (9, -1, 9),
        (-1, 3, 3),
        (3, 3, 3, -1),
    ]
    return [(with_margins(rng, *row),) for row in margins]


def ties(rng: Generator) -> Cases:
    """Requires strict dominance, by however little."""
    margins = [(0, 0), (0, 1, 1), (1, 0, 1), (2, 1, 1, 0), (0.0625, 0.0625, 1), (1, -0.0625, 1)]
    return [(np.array([[1.0, 0], [0, 0]]),), *((with_margins(rng, *row),) for row in margins)]


def signs(rng: Generator) -> Cases:
    """Compares absolute values."""
    mixed = np.array([[1, 1, -1], [1, 1, -1], [-1, -1, 1]])
    good, bad = with_margins(rng, 1, 2, 1), with_margins(rng, -1, 2, 1)
    flips = [-1, 2 * np.eye(3) - 1, np.diag([0, -2, 0]) + 1, mixed]
    return [(A * flip,) for A in (good, bad) for flip in flips]


def rows_not_columns(rng: Generator) -> Cases:
    """Judges by rows, whatever the columns are like."""
    # Scaling a row keeps its dominance, and spoils that of the other columns.
    by_rows = [with_margins(rng, 1, 1) * [[1], [10]], with_margins(rng, 1, 2, 1) * [[10], [1], [1]]]
    return [(A,) for M in by_rows for A in (M, M.T)]


def extreme_matrices(rng: Generator) -> Cases:
    """Copes with one row, zeros, and very small or very large entries."""
    scaled = [scale * with_margins(rng, 1, margin, 1) for scale in kit.SCALES for margin in (1, -1)]
    return [(A,) for A in (np.array([[0.5]]), np.eye(3), np.array([[0.0, 1], [1, 0]]), *scaled)]


def integers(rng: Generator) -> Cases:
    return [(with_margins(rng, 1, margin, 1).astype(int),) for margin in (1, -1)]


def _exceeds(diagonal: Vector, rest: Matrix) -> bool:
    return bool(np.all(diagonal > rest.sum(axis=1)))


def accepts_ties(A: Matrix) -> bool:
    """A diagonal entry that only equals the rest of its row is accepted. Dominance has to be strict."""
    return bool(np.all(np.abs(A.diagonal()) >= np.abs(_off(A)).sum(axis=1)))


def by_columns(A: Matrix) -> bool:
    """The answers are those for the columns. Compare each diagonal entry with the rest of its row."""
    return is_diagonally_dominant(A.T)


def no_abs(A: Matrix) -> bool:
    """Entries are compared with their signs. Only their absolute values count."""
    return _exceeds(A.diagonal(), _off(A))


def signed_diagonal(A: Matrix) -> bool:
    """A negative diagonal entry never counts as dominant. Only its absolute value matters."""
    return _exceeds(A.diagonal(), np.abs(_off(A)))


def signed_sum(A: Matrix) -> bool:
    """The entries off the diagonal are added with their signs, so that negative ones lower the sum."""
    return _exceeds(np.abs(A.diagonal()), _off(A))


def abs_of_sum(A: Matrix) -> bool:
    """Entries of opposite sign cancel in the sum. Take absolute values before adding, not after."""
    return bool(np.all(np.abs(A.diagonal()) > np.abs(_off(A).sum(axis=1))))


suite = Suite(
    reference=is_diagonally_dominant,
    check=check,
    groups=[
        Group(everyday, weight=3),
        Group(ties, weight=2),
        Group(signs, weight=2),
        Group(rows_not_columns, weight=2),
        Group(extreme_matrices),
    ],
    integers=integers,
    mistakes=[accepts_ties, by_columns, no_abs, signed_diagonal, signed_sum, abs_of_sum],
    may_use=["triangular"],
    figure=_figures.is_diagonally_dominant,
)
