"""What the suites that test pivoting share: matrices that need it, and an elimination with slips built in."""

from collections.abc import Callable

import numpy as np

from grader.kit import Generator, Matrix, Vector, dominant, entries, upper

PivotRule = Callable[[Vector], int]  # picks from a column's entries on and below the diagonal


def with_pivot(rng: Generator, n: int, size: float, step: int = 0, sign: float = 0) -> Matrix:
    """Well conditioned, but elimination meets a pivot of this size at this step unless it swaps rows there.

    No swap is called for before that step. A `sign` is that of all the better pivots below.
    """
    m = n - step
    while True:
        block = dominant(rng, m)[::-1]
        block[1:] *= np.sign(block[1:, :1]) * sign if sign else 1
        block[0, 0] = size * rng.uniform(1, 2)
        if np.linalg.cond(block) < 50:
            break
    A = 2 * upper(rng, n)
    A[step:, step:] = block
    return A


def with_one_good_pivot(rng: Generator, n: int, row: int) -> Matrix:
    """The first column is tiny, and grows downwards, except in one row. Only a full search finds that row."""
    while True:
        A = np.roll(dominant(rng, n), row, axis=0)
        A[:, 0] = 1e-13 * np.arange(1, n + 1) * np.sign(entries(rng, n))
        A[row, 0] = 2 * entries(rng, 1)[0]
        if np.linalg.cond(A) < 50:
            return A


def full_of_zeros(rng: Generator) -> list[Matrix]:
    """Regular matrices with exact zeros, ones and ties, which random entries never have."""
    cycle = np.roll(np.eye(4), 1, axis=0)
    ties = np.array([[0.0, 1, 1], [1, 0, 1], [-1, 1, 1]])
    return [cycle, ties, cycle @ upper(rng, 4, unit=True)]


def singular_matrices(rng: Generator) -> list[Matrix]:
    """A zero row or column gives a pivot of exactly 0 in any order of operations."""
    matrices = [np.zeros((1, 1))]
    for n, k, is_row in [(2, 0, False), (3, 1, True), (4, 3, True), (5, 2, False), (4, 3, False)]:
        A = dominant(rng, n)
        (A if is_row else A.T)[k] = 0
        matrices.append(A)
    return matrices


def largest(column: Vector) -> int:
    return int(np.argmax(np.abs(column)))


def eliminate(
    A: Matrix,
    B: Matrix,
    rule: PivotRule = largest,
    *,
    swap_rhs: bool = True,
    update_rhs: bool = True,
    through_views: bool = False,
    tiny: float = 0,
) -> Matrix:
    """Solves AX = B, where B may be a vector. A pivot of at most `tiny` counts as 0."""
    A, X = np.array(A, dtype=float), np.array(B, dtype=float)
    for k in range(len(A)):
        p = k + rule(A[k:, k])
        if abs(A[p, k]) <= tiny:
            raise ValueError("the matrix is singular")
        A[[k, p]] = A[[p, p if through_views else k]]
        if swap_rhs:
            X[[k, p]] = X[[p, k]]
        multipliers = A[k + 1 :, k] / A[k, k]
        A[k + 1 :] -= np.outer(multipliers, A[k])
        if update_rhs:
            X[k + 1 :] -= np.multiply.outer(multipliers, X[k])
    for k in reversed(range(len(A))):
        X[k] = (X[k] - A[k, k + 1 :] @ X[k + 1 :]) / A[k, k]
    return X
