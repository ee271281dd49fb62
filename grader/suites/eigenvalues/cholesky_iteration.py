"""The iteration that multiplies Cholesky factors in reverse."""

import numpy as np

from grader.kit import Matrix, Suite
from grader.suites.eigenvalues import _figures
from grader.suites.eigenvalues._matrix_iteration import GROUPS, follows, integers
from reference.spectrum import cholesky_iteration


def factors_not_reversed(A: Matrix, steps: int) -> Matrix:
    """A comes back as it was. LL* only rebuilds the matrix; the next one has the factors in reverse order."""
    return A


def always_factors_a(A: Matrix, steps: int) -> Matrix:
    """The result is always A_1. Each step has to factor the matrix that the step before it made."""
    return cholesky_iteration(A, min(steps, 1))


def one_step_too_many(A: Matrix, steps: int) -> Matrix:
    """There is one step too many. A itself is A_0."""
    return cholesky_iteration(A, steps + 1)


def one_step_too_few(A: Matrix, steps: int) -> Matrix:
    """There is one step too few. A itself is A_0, so A_1 takes one factorization."""
    return cholesky_iteration(A, steps - 1)


def entrywise_product(A: Matrix, steps: int) -> Matrix:
    """The factors are multiplied entry by entry, as `*` does. The matrix product is `@`."""
    return np.diag(np.linalg.cholesky(A).diagonal() ** 2) if steps else A


suite = Suite(
    reference=cholesky_iteration,
    check=follows(cholesky_iteration, free_signs=False),
    groups=GROUPS,
    integers=integers,
    mistakes=[factors_not_reversed, always_factors_a, one_step_too_many, one_step_too_few, entrywise_product],
    may_use=["cholesky"],
    figure=_figures.cholesky_iteration,
)
