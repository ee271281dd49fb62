"""Jacobi's iteration."""

import numpy as np

from grader.kit import Matrix, Suite, Vector
from grader.suites.iterative import _figures
from grader.suites.iterative._iterates import follows
from grader.suites.iterative._sweeps import GROUPS, integers, sweeps
from reference.stationary import jacobi


def updates_in_place(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """These are Seidel's iterates: a new component is used within its step. Jacobi uses only old ones."""
    return sweeps(A, b, x0, steps)


def one_array(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """Every row is the last iterate, as when one array is stored again and again. Store copies."""
    return jacobi(A, b, x0, steps)[[-1] * (steps + 1)]


def starts_from_zero(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The iteration starts from the zero vector instead of x0."""
    return jacobi(A, b, np.zeros(len(b)), steps)


def diagonal_in_the_sum(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The sum that is subtracted from b runs over the whole row. It has to leave out the diagonal entry."""
    return sweeps(A, b, x0, steps, fresh=False, whole_row=True)


def absolute_threshold(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """A tiny diagonal entry is taken for zero, though the whole system is as tiny. Compare with 0 itself."""
    return sweeps(A, b, x0, steps, fresh=False, tiny=1e-12)


suite = Suite(
    reference=jacobi,
    check=follows(jacobi),
    groups=GROUPS,
    integers=integers,
    mistakes=[updates_in_place, one_array, starts_from_zero, diagonal_in_the_sum, absolute_threshold],
    may_use=["triangular"],
    figure=_figures.jacobi,
)
