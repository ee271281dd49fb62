"""The transition matrices of Jacobi's and Seidel's iterations."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite
from grader.suites.iterative import _figures
from grader.suites.iterative._iterates import second_differences, whole_run
from reference.stationary import transition_matrix

_FORMULAS = {"jacobi": "−D⁻¹(L + U)", "seidel": "−(L + D)⁻¹U"}


def check(got: object, A: Matrix, method: str) -> Measures:
    B, expected = kit.read_array(got, A.shape, "B"), transition_matrix(A, method)
    allowed = kit.rounding(len(A), np.linalg.cond(np.tril(A)))
    # B may be computed as I − M⁻¹A, whose rounding errors go by the size of I.
    yield kit.close(B, expected, allowed, f"B should be {_FORMULAS[method]}", scale=1 + kit.norm(expected))


def _ordinary(rng: Generator, method: str) -> Cases:
    friendly = np.array([[2.0, 1], [-3, 4]])
    return [(A, method) for A in (friendly, *(kit.dominant(rng, n) for n in (3, 4, 9)))]


def jacobi(rng: Generator) -> Cases:
    """Gives the matrix of Jacobi's iteration."""
    return _ordinary(rng, "jacobi")


def seidel(rng: Generator) -> Cases:
    """Gives the matrix of Seidel's iteration."""
    return _ordinary(rng, "seidel")


def other_matrices(rng: Generator) -> Cases:
    """Copes with matrices that are 1×1, sparse, triangular, not dominant, or very small or very large."""
    matrices = [kit.entries(rng, 1, 1), second_differences(5), kit.upper(rng, 3).T, kit.entries(rng, 3, 3)]
    matrices += [np.ones((2, 2)), *(scale * kit.dominant(rng, 3) for scale in kit.SCALES)]
    return [(A, method) for A in matrices for method in _FORMULAS]


def integers(rng: Generator) -> Cases:
    return [(whole_run(rng, 3, 0)[0], method) for method in _FORMULAS]


def wrong_sign(A: Matrix, method: str) -> Matrix:
    """B has the wrong sign. Here A = L + D + U, so what moves to the right-hand side gets a minus."""
    return -transition_matrix(A, method)


def triangles_exchanged(A: Matrix, method: str) -> Matrix:
    """L and U have changed places in Seidel's matrix. It is the lower triangle that is inverted."""
    return transition_matrix(A[::-1, ::-1], method)[::-1, ::-1]


def inverse_on_the_right(A: Matrix, method: str) -> Matrix:
    """The inverse stands on the right of the product, which for D divides columns instead of rows."""
    M = np.tril(A) if method == "seidel" else np.diag(A.diagonal())
    return (M - A) @ np.linalg.inv(M)


def divides_columns(A: Matrix, method: str) -> Matrix:
    """In Jacobi's matrix, each column is divided by its diagonal entry. D⁻¹ on the left divides the rows."""
    return inverse_on_the_right(A, method) if method == "jacobi" else transition_matrix(A, method)


def always_jacobi(A: Matrix, method: str) -> Matrix:
    """Jacobi's matrix comes back when the method is "seidel". Seidel inverts all of L + D."""
    return transition_matrix(A, "jacobi")


suite = Suite(
    reference=transition_matrix,
    check=check,
    groups=[Group(jacobi, weight=3), Group(seidel, weight=4, basic=True), Group(other_matrices, weight=2)],
    integers=integers,
    mistakes=[wrong_sign, triangles_exchanged, inverse_on_the_right, divides_columns, always_jacobi],
    may_use=["inv", "solve", "triangular"],
    figure=_figures.transition_matrix,
)
