"""Galerkin's method."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.iterative import _minimum_figures
from grader.suites.iterative import _subspaces as spaces
from reference.projection_methods import galerkin, minimal_residual


def check(got: object, A: Matrix, b: Vector, S: Matrix) -> Measures:
    x, scale = kit.read_array(got, b.shape, "x"), spaces.size_of(A, b)
    yield spaces.in_span(x, S, scale, "x should lie in the span of S")
    yield kit.close(x, galerkin(A, b, S), spaces.ALLOWED, "x should have the least A-norm error", scale=scale)


def everyday(rng: Generator) -> Cases:
    """Finds the best approximation in the energy norm."""
    return [kit.as_floats(*integers(rng)[0]), *spaces.problems(rng, kit.spd, spaces.ORDINARY)]


def edge_cases(rng: Generator) -> Cases:
    """Copes with one column, the whole space, unit vectors, and very small or very large entries."""
    return spaces.unusual_problems(rng, kit.spd)


def integers(rng: Generator) -> list[spaces.Problem]:
    return spaces.whole_problems(rng, symmetric=True)


def assumes_a_orthonormal(A: Matrix, b: Vector, S: Matrix) -> Vector:
    """The coefficients are taken to be ⟨b, s_k⟩. That holds only for an A-orthonormal basis; S is not one."""
    return S @ (S.T @ b)


def assumes_a_orthogonal(A: Matrix, b: Vector, S: Matrix) -> Vector:
    """Each coefficient is found on its own. The columns of S are not A-orthogonal, so they are coupled."""
    return S @ (S.T @ b / np.diag(S.T @ A @ S))


def least_residual(A: Matrix, b: Vector, S: Matrix) -> Vector:
    """This x has the least residual. Galerkin's method makes the residual orthogonal to S itself."""
    return minimal_residual(A, b, S)


def only_the_coefficients(A: Matrix, b: Vector, S: Matrix) -> Vector:
    """The coefficients α come back. Return the vector that they combine from the columns of S."""
    return np.linalg.solve(S.T @ A @ S, S.T @ b)


suite = Suite(
    reference=galerkin,
    check=check,
    groups=[Group(everyday, weight=7), Group(edge_cases, weight=2)],
    integers=integers,
    mistakes=[assumes_a_orthonormal, assumes_a_orthogonal, least_residual, only_the_coefficients],
    may_use=["solve", "inv", "lstsq", "triangular"],
    figure=_minimum_figures.galerkin,
)
