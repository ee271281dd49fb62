"""Least squares by the normal equation."""

import numpy as np

from grader import kit
from grader.kit import Group, Matrix, Measures, Suite, Vector
from grader.suites.least_squares import _figures
from grader.suites.least_squares._minimiser import edge_cases, everyday, integers, minimises
from reference.overdetermined import normal_equations


def check(got: object, A: Matrix, b: Vector) -> Measures:
    yield minimises(kit.read_array(got, A.shape[1:], "x"), A, b, "x should solve A*Ax = A*b")


def product_reversed(A: Matrix, b: Vector) -> Vector:
    """The system's matrix is AA*, which is M×M. The normal equation has the N×N matrix A*A."""
    return np.linalg.solve(A @ A.T, A.T @ b)


def rhs_not_multiplied(A: Matrix, b: Vector) -> Vector:
    """The right-hand side is b itself. Both sides of Ax = b have to be multiplied by A*."""
    return np.linalg.solve(A.T @ A, b)


def extra_equations_dropped(A: Matrix, b: Vector) -> Vector:
    """x satisfies the first N equations and ignores the others. It should minimise the whole residual."""
    return np.linalg.solve(A[: A.shape[1]], b[: A.shape[1]])


def returns_the_fit(A: Matrix, b: Vector) -> Vector:
    """The result is Ax, the best approximation of b. The vector x itself is asked for."""
    return A @ normal_equations(A, b)


suite = Suite(
    reference=normal_equations,
    check=check,
    groups=[Group(everyday, weight=2), Group(edge_cases)],
    integers=integers,
    mistakes=[product_reversed, rhs_not_multiplied, extra_equations_dropped, returns_the_fit],
    may_use=["solve", "inv", "cholesky"],
    figure=_figures.normal_equations,
)
