"""What the suites built on the pseudoinverse share: matrices of every shape and rank, and slips in A⁺."""

import numpy as np

from grader.kit import Generator, Matrix, conditioned, entries, of_rank, with_singular_values

TOO_LARGE = 1e4  # times the largest size that a right answer can have
NOISE = "is far too large, as happens when a singular value that should count as 0 is inverted."


def full_column_rank(rng: Generator) -> list[Matrix]:
    friendly = [np.array([[3.0, 0.0], [4.0, 5.0]]), np.array([[1.0, 2.0], [2.0, 0.0], [0.0, 2.0]])]
    return [*friendly, *(conditioned(rng, size) for size in [(3, 3), (5, 3), (12, 7)])]


def full_row_rank(rng: Generator) -> list[Matrix]:
    return [np.array([[3.0, 4.0]]), *(conditioned(rng, size) for size in [(2, 3), (4, 9)])]


def deficient(rng: Generator) -> list[Matrix]:
    shapes = [((4, 4), 3), ((7, 5), 2), ((5, 8), 3)]
    return [np.array([[1.0, 2.0], [3.0, 6.0]]), *(of_rank(rng, size, rank) for size, rank in shapes)]


def special(rng: Generator) -> list[Matrix]:
    exact = [np.zeros((3, 2)), np.diag([2.0, 0, -4]), entries(rng, 1, 1), entries(rng, 3, 1)]
    drawn = [with_singular_values(rng, (6, 5), [3, 2, 2, 2, 1]), conditioned(rng, (5, 4), cond=800)]
    # Rank 1, with a largest entry and a first entry of 0: neither is a measure of its size.
    drawn.append(-np.abs(np.outer([0, *entries(rng, 4)], entries(rng, 4))))
    return [*exact, *drawn, 1e-20 * conditioned(rng, (4, 3)), 1e20 * conditioned(rng, 3)]


def assemble(A: Matrix, zero: float | None = None, *, transpose: bool = True) -> Matrix:
    """VS⁺U*, where singular values of at most `zero` count as 0."""
    U, s, Vt = np.linalg.svd(A)
    r = np.count_nonzero(s > (1e-6 * s[0] if zero is None else zero))
    V = Vt.T if transpose else Vt
    return V[:, :r] / s[:r] @ U[:, :r].T
