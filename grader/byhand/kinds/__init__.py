"""The kinds of problem, in the order of the course."""

from collections.abc import Mapping
from types import MappingProxyType

from grader.byhand.dice import Dice
from grader.byhand.kinds import (
    eigenvalues,
    fitting,
    fourier,
    iterations,
    norms,
    qr,
    svd,
    systems,
    triangular,
    tridiagonal,
)
from grader.byhand.problem import Kind, Problem
from grader.errors import UserError
from grader.text import printable

_KINDS = (
    Kind("hand_norms", "Norms and the condition number", "foundations", "1.7", norms.draw_norms),
    Kind("hand_gauss", "Gaussian elimination", "direct", "2.1", systems.draw_gauss),
    Kind("hand_gauss_jordan", "Gauss-Jordan elimination", "direct", "2.1", systems.draw_gauss_jordan),
    Kind("hand_singular", "A singular system", "direct", "2.1", systems.draw_singular),
    Kind("hand_inverse", "The inverse of a matrix", "direct", "2.1", systems.draw_inverse),
    Kind("hand_tridiagonal", "The three-diagonal recursion", "direct", "2.2", tridiagonal.draw_tridiagonal),
    Kind("hand_lu", "LU and the determinant", "direct", "2.3", triangular.draw_lu),
    Kind("hand_ldl", "The LDL* decomposition", "direct", "2.4", triangular.draw_ldl),
    Kind("hand_cholesky", "The Cholesky decomposition", "direct", "2.5", triangular.draw_cholesky),
    Kind("hand_gram_schmidt", "QR by Gram-Schmidt", "direct", "2.6", qr.draw_gram_schmidt),
    Kind("hand_householder", "QR by a Householder reflection", "direct", "2.7", qr.draw_householder),
    Kind("hand_jacobi", "Steps of the Jacobi iteration", "iterative", "3.4", iterations.draw_jacobi),
    Kind("hand_seidel", "Steps of the Seidel iteration", "iterative", "3.5", iterations.draw_seidel),
    Kind("hand_gradient", "Steps of the gradient method", "iterative", "3.8", iterations.draw_gradient),
    Kind("hand_gershgorin", "Gershgorin discs", "eigenvalues", "4.1", eigenvalues.draw_gershgorin),
    Kind("hand_power", "Steps of the power iteration", "eigenvalues", "4.2", eigenvalues.draw_power),
    Kind("hand_regression", "A regression line", "least_squares", "5.1.1", fitting.draw_regression),
    Kind("hand_svd", "The SVD and the pseudoinverse", "singular_values", "6.3", svd.draw_svd),
    Kind("hand_dft", "A four-point DFT", "fourier", "7.2", fourier.draw_dft),
    Kind("hand_shepard", "A value of Shepard's interpolant", "interpolation", "8.2", fitting.draw_shepard),
)
KINDS: Mapping[str, Kind] = MappingProxyType({kind.id: kind for kind in _KINDS})


def make_problem(kind_id: str, seed: int) -> Problem:
    """The variant of this kind that the seed stands for, the same on every machine."""
    if kind_id not in KINDS:
        raise UserError(
            f"There is no by-hand problem “{printable(kind_id, 40)}”. There are {', '.join(KINDS)}."
        )
    dice = Dice(f"{kind_id} {seed}")
    while (problem := KINDS[kind_id].draw(dice)) is None:
        pass
    return problem
