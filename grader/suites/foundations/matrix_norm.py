"""Three entrywise and two induced norms of a matrix."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite
from grader.suites.foundations import _figures
from grader.suites.foundations._norms import is_norm, with_peak
from reference.norms import matrix_norm

KINDS = ("max", "sum", "frobenius", "row", "column")


def ordinary(rng: Generator, kind: str) -> Cases:
    friendly = rng.integers(1, 4) * np.array([[1.0, -2.0], [3.0, -5.0]])
    wide, square = with_peak(rng, (2, 5), 0, -1), with_peak(rng, (5, 5), 8, 1)
    return [(A, kind) for A in (friendly, wide, square, -np.abs(with_peak(rng, (6, 3), -1, -1)))]


def max_norm(rng: Generator) -> Cases:
    """Finds the entrywise maximum norm."""
    return ordinary(rng, "max")


def sum_norm(rng: Generator) -> Cases:
    """Finds the entrywise sum norm."""
    return ordinary(rng, "sum")


def frobenius_norm(rng: Generator) -> Cases:
    """Finds the Frobenius norm."""
    return ordinary(rng, "frobenius")


def row_norm(rng: Generator) -> Cases:
    """Finds the row norm."""
    # The heaviest row is not the one with the largest entry.
    return [*ordinary(rng, "row"), (np.array([[4.0, 0, -1], [2, -3, 2]]), "row")]


def column_norm(rng: Generator) -> Cases:
    """Finds the column norm."""
    return [
        *ordinary(rng, "column"),
        (np.array([[4.0, 2], [0, -3], [-1, 2]]), "column"),
        (with_peak(rng, (2, 5), -1, 1), "column"),
    ]


def special_matrices(rng: Generator) -> Cases:
    """Copes with a single row or column, a zero matrix, and very small or large entries."""
    matrices = [1e-20 * kit.entries(rng, 1, 4), 1e20 * kit.entries(rng, 3, 1), np.zeros((1, 1))]
    return [(A, kind) for A in matrices for kind in KINDS]


def unknown_kind(rng: Generator) -> Cases:
    """Raises ValueError for any other kind."""
    return [(kit.whole(rng, 2, 2).astype(float), kind) for kind in ("median", "diagonal", "")]


def integers(rng: Generator) -> Cases:
    return [(np.array([[1, -2, 0], [3, -5, 2]]) * rng.integers(1, 4), kind) for kind in KINDS]


def signed_totals(A: Matrix, kind: str) -> np.ndarray:
    """The numbers whose largest is the norm, if A has no negative entry."""
    totals = {"max": A, "sum": A.sum(), "row": A.sum(axis=1), "column": A.sum(axis=0)}
    return np.asarray(totals[kind] if kind in totals else matrix_norm(A, kind))


def no_abs(A: Matrix, kind: str) -> float:
    """The entries are used with their signs. A norm is built from their absolute values."""
    return signed_totals(A, kind).max()


def abs_after_adding(A: Matrix, kind: str) -> float:
    """Entries of opposite sign cancel. Take the absolute value of each entry, and then add."""
    return np.abs(signed_totals(A, kind)).max()


def row_and_column_exchanged(A: Matrix, kind: str) -> float:
    """Rows and columns are mixed up. The row norm adds along each row, which is NumPy's axis 1."""
    return matrix_norm(A.T, kind)


def induced_for_entrywise(A: Matrix, kind: str) -> float:
    """An induced norm comes back for "max" or "sum". These two treat A as one long vector of entries."""
    return matrix_norm(A, {"max": "row", "sum": "column"}.get(kind, kind))


def no_root(A: Matrix, kind: str) -> float:
    """The Frobenius norm comes out squared: the square root is missing."""
    return matrix_norm(A, kind) ** (2 if kind == "frobenius" else 1)


suite = Suite(
    reference=matrix_norm,
    check=is_norm(matrix_norm),
    groups=[
        *(Group(cases, basic=True) for cases in (max_norm, sum_norm, frobenius_norm)),
        *(Group(cases, weight=2, basic=True) for cases in (row_norm, column_norm)),
        Group(special_matrices),
        Group(unknown_kind, raises=ValueError),
    ],
    integers=integers,
    mistakes=[no_abs, abs_after_adding, row_and_column_exchanged, induced_for_entrywise, no_root],
    bans_norm=True,
    figure=_figures.matrix_norm,
)
