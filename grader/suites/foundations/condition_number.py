"""The condition number in three norms."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite
from grader.suites.foundations import _figures
from grader.suites.foundations._norms import equals
from reference.conditioning import condition_number

ORDERS = {"row": np.inf, "column": 1, "spectral": 2}


def is_condition_number(got: object, A: Matrix, kind: str) -> Measures:
    right = float(np.linalg.cond(A, ORDERS[kind]))
    # The smallest eigenvalue of A*A has a relative error of ε·cond².
    return equals(got, right, f"cond A in the {kind} norm", kit.rounding(len(A), right**2))


def ordinary(rng: Generator, kind: str) -> Cases:
    # At size 2, the row and the column norm give the same condition number.
    friendly = [kit.whole_regular(rng, n).astype(float) for n in (2, 3)]
    return [(A, kind) for A in (*friendly, *(kit.conditioned(rng, n) for n in (3, 4, 9)))]


def row_norm(rng: Generator) -> Cases:
    """Finds the condition number in the row norm."""
    return ordinary(rng, "row")


def column_norm(rng: Generator) -> Cases:
    """Finds the condition number in the column norm."""
    return ordinary(rng, "column")


def spectral_norm(rng: Generator) -> Cases:
    """Finds the condition number in the spectral norm."""
    return ordinary(rng, "spectral")


def special_matrices(rng: Generator) -> Cases:
    """Copes with a single entry, zeros, symmetry, a large condition number, and tiny or huge entries."""
    tiny, huge = 1e-20 * kit.conditioned(rng, 3), 1e20 * kit.conditioned(rng, 4, cond=100)
    indefinite, triangular = kit.with_spectrum(rng, [-5, 1, 3]), np.array([[1.0, 2], [0, 3]])
    matrices = [-rng.uniform(2, 9, (1, 1)), np.diag([2.0, -900, 1])[::-1], indefinite, triangular, tiny, huge]
    return [(A, kind) for A in matrices for kind in ORDERS]


def integers(rng: Generator) -> Cases:
    return [(kit.whole_regular(rng, 3), kind) for kind in ORDERS]


def eigenvalue_ratio(A: Matrix, kind: str) -> float:
    """This is the ratio of A's own extreme eigenvalues, which will do for a symmetric A but not for all."""
    sizes = np.abs(np.linalg.eigvals(A))
    return sizes.max() / sizes.min() if kind == "spectral" else condition_number(A, kind)


def no_root(A: Matrix, kind: str) -> float:
    """The spectral condition number comes out squared. A norm is the root of an eigenvalue of A*A."""
    return condition_number(A, kind) ** (2 if kind == "spectral" else 1)


def frobenius_for_spectral(A: Matrix, kind: str) -> float:
    """The Frobenius norm stands in for the spectral norm. It is what np.linalg.norm(A) gives."""
    return np.linalg.cond(A, "fro") if kind == "spectral" else condition_number(A, kind)


def row_and_column_exchanged(A: Matrix, kind: str) -> float:
    """Rows and columns are mixed up. The row norm adds along each row, which is NumPy's axis 1."""
    return condition_number(A.T, kind)


def entrywise_inverse(A: Matrix, kind: str) -> float:
    """Each entry is inverted by itself. `1 / A` and `A ** -1` are not the inverse matrix."""
    return float(np.linalg.norm(A, ORDERS[kind]) * np.linalg.norm(1 / A, ORDERS[kind]))


suite = Suite(
    reference=condition_number,
    check=is_condition_number,
    groups=[
        Group(row_norm, weight=2),
        Group(column_norm, weight=2, basic=True),
        Group(spectral_norm, weight=3, basic=True),
        Group(special_matrices),
    ],
    integers=integers,
    mistakes=[eigenvalue_ratio, no_root, frobenius_for_spectral, row_and_column_exchanged, entrywise_inverse],
    may_use=["inv", "solve", "eig"],
    figure=_figures.condition_number,
)
