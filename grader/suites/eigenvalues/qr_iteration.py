"""The QR iteration, without shifts."""

import numpy as np

from grader.kit import Matrix, Suite
from grader.suites.eigenvalues import _figures
from grader.suites.eigenvalues._matrix_iteration import GROUPS, follows, integers
from reference.spectrum import qr_iteration


def qr_for_rq(A: Matrix, steps: int) -> Matrix:
    """A comes back as it was. The product QR only rebuilds the matrix; the next one is RQ."""
    return A


def stuck_at_first_step(A: Matrix, steps: int) -> Matrix:
    """The result is always A_1. Each step has to factor the latest matrix, not the original one."""
    return qr_iteration(A, min(steps, 1))


def extra_step(A: Matrix, steps: int) -> Matrix:
    """The result is the matrix of the step after the last. The count starts with A_0 = A."""
    return qr_iteration(A, steps + 1)


def transposed_similarity(A: Matrix, steps: int) -> Matrix:
    """The step is QAQ*. It keeps the eigenvalues, but RQ equals Q*AQ."""
    for _ in range(steps):
        Q = np.linalg.qr(A)[0]
        A = Q @ A @ Q.T
    return A


def entrywise_product(A: Matrix, steps: int) -> Matrix:
    """R and Q are multiplied entry by entry, as `*` does. The matrix product is `@`."""
    for _ in range(steps):
        A = np.multiply(*np.linalg.qr(A))
    return A


suite = Suite(
    reference=qr_iteration,
    check=follows(qr_iteration, free_signs=True),
    groups=GROUPS,
    integers=integers,
    mistakes=[qr_for_rq, stuck_at_first_step, extra_step, transposed_similarity, entrywise_product],
    may_use=["qr"],
    figure=_figures.qr_iteration,
)
