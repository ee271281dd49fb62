"""What the suites that test pivoting share: matrices that need it, and an elimination with slips built in."""

from collections.abc import Callable
from itertools import combinations

import numpy as np

from grader.kit import (
    SCALES,
    Generator,
    Matrix,
    Vector,
    conditioned,
    dominant,
    entries,
    upper,
    whole_spd,
)

PivotRule = Callable[[Vector], int]  # picks from a column's entries on and below the diagonal


def friendly(rng: Generator, n: int) -> Matrix:
    """2×2 or 3×3, of distinct whole numbers. Pivoting swaps the first row, but any pivots are accurate."""
    pairs = list(combinations(range(n), 2))
    while True:
        A = (rng.permutation(9)[: n * n].reshape(n, n) + 1) * np.sign(entries(rng, n, n))
        if not 1 < np.abs(A[:, 0]).max() / abs(A[0, 0]) <= 4:
            continue
        minors = [A[i, k] * A[j, m] - A[i, m] * A[j, k] for i, j in pairs for k, m in pairs]
        if min(map(abs, minors)) >= 5 and np.linalg.cond(A) < 20:
            return A


def ordinary(rng: Generator) -> list[Matrix]:
    """Code that chooses its pivots badly is still accurate on these."""
    # With a single swap, forgetting it in A and forgetting it in b give the same answer.
    two_swaps = np.array([[2.0, 1, 3], [4, 1, 1], [1, 3, 1]])
    return [friendly(rng, 2), friendly(rng, 3), *(dominant(rng, n) for n in (1, 4, 12)), two_swaps]


def needing_pivots(rng: Generator) -> list[Matrix]:
    """At most 6×6. A zero or tiny pivot lies in wait at an early or a late step, above either sign."""
    places = [(2, 0, 1), (2, 0, -1), (5, 3, -1), (6, 2, 1), (4, 0, -1)]
    matrices = [with_pivot(rng, n, size, step, sign) for n, step, sign in places for size in (0, 1e-13)]
    # The second pivot becomes tiny by cancellation, where A itself holds a large entry.
    cancelling = np.array(
        [[3.0, 3.3, 1.3, 0.7], [1, 1.1 + 1e-13, 2.3, -1.1], [1.1, -0.3, 0.9, 1.7], [-1.3, 0.4, 0.6, 2.9]]
    )
    matrices += [cancelling, with_pivot(rng, 4, 1e-6)]
    matrices += [with_one_good_pivot(rng, 6, row) for row in (3, 5)]
    return [*matrices, *full_of_zeros(rng), *seemingly_cleared()]


def piling_up(rng: Generator) -> Matrix:
    """No pivot is tiny, but at each step without a swap the last two columns grow ninefold."""
    A = 0.11 * np.eye(10) + np.eye(10, k=-1)
    A[-1, -3] = 1  # so that two rows grow alike, and then cancel
    while True:
        A[:, -2:] = entries(rng, 10, 2)
        if np.linalg.cond(A) < 50:
            return A


def extreme(rng: Generator) -> list[Matrix]:
    """All entries very small, all very large, and a condition number of 1e8."""
    scaled = [scale * dominant(rng, n) for scale in SCALES for n in (2, 5)]
    return [*scaled, conditioned(rng, 6, cond=1e8)]


def of_integers(rng: Generator) -> list[Matrix]:
    """Integer-typed and not symmetric. They need no swaps, and their first multipliers are fractions."""
    return [whole_spd(rng, n) + np.eye(n, k=1, dtype=int) for n in (2, 4)]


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


def cancelling_column() -> Matrix:
    return np.array([[6.0, 1, 2], [2, 5, 1], [-2, 1, 4]])


def seemingly_cleared() -> list[Matrix]:
    """Below the first pivot the entries add up to 0, are tiny, or are 0 while those above are not."""
    return [cancelling_column(), np.array([[3.0, 1], [1e-9, 2]]), np.array([[3.0, 1], [0, 2]])]


def systems_with_zeros() -> list[tuple[Matrix, Vector]]:
    """Triangular, and in need of no swap, so that the zeros in x and in b stay exact."""
    A = np.array([[8.0, 1, 2, -1], [0, 4, 1, 2], [0, 0, 2, 1], [0, 0, 0, 1]])
    return [(A, A @ [1, 2, 0, -1]), (A, np.array([0.0, 0, 0, 2]))]


def singular_systems(rng: Generator) -> list[tuple[Matrix, Vector]]:
    """The last two have solutions, but no unique one."""
    matrices = singular_matrices(rng)
    solvable = [(matrices[2], matrices[2] @ entries(rng, 3)), (matrices[3], np.zeros(4))]
    return [*((A, entries(rng, len(A))) for A in matrices), *solvable]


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


def topmost(column: Vector) -> int:
    return 0


def first_nonzero(column: Vector) -> int:
    return int(np.argmax(column != 0))


def largest_with_sign(column: Vector) -> int:
    return int(np.argmax(column))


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
