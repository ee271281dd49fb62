"""The SVD of a tall matrix of any rank."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite, mistake
from grader.suites.singular_values import _figures
from grader.suites.singular_values._decomposition import (
    Factors,
    is_svd,
    returns_v_transposed,
    unmatched_signs,
    unsorted,
)
from reference.singular_decomposition import svd


def square(rng: Generator) -> Cases:
    """Decomposes regular square matrices."""
    friendly = rng.integers(1, 4) * np.array([[3.0, 0.0], [4.0, 5.0]])
    return [(A,) for A in (friendly, -friendly, *(kit.conditioned(rng, n) for n in (3, 4, 8)))]


def tall(rng: Generator) -> Cases:
    """Completes U to a square orthogonal matrix when A has more rows than columns."""
    friendly = [np.array([[3.0], [4.0]]), np.array([[1.0, 2.0], [2.0, 0.0], [0.0, 2.0]])]
    # Completing U by Gram-Schmidt magnifies its errors, so these stay well conditioned.
    return [(A,) for A in (*friendly, *(kit.conditioned(rng, size, cond=4) for size in [(5, 3), (11, 4)]))]


def low_rank(rng: Generator) -> Cases:
    """Decomposes matrices that have singular values of 0."""
    friendly = np.array([[1.0, 1.0], [2.0, 2.0], [2.0, 2.0]])
    # With this many eigenvalues of A*A that are only noise, some are negative and some positive.
    shapes = [((4, 4), 3), ((10, 9), 1), ((12, 12), 2)]
    return [(A,) for A in (friendly, *(kit.of_rank(rng, size, rank, cond=4) for size, rank in shapes))]


def special_matrices(rng: Generator) -> Cases:
    """Copes with zero rows and columns, equal and small singular values, and very small or large entries."""
    # Here the first or the last standard basis vector is of no use for completing U.
    on_axes = np.array([[0.0, 0, -3], [0, 0, 0], [0, 0, 0], [2, 0, 0]])
    matrices = [-rng.uniform(2, 9, (1, 1)), np.zeros((3, 2)), on_axes, kit.conditioned(rng, 5, cond=800)]
    matrices += [kit.with_singular_values(rng, (6, 5), [3, 2, 2, 2, 1]), np.eye(4, 2) * [2, -3]]
    return [(A,) for A in (*matrices, *(scale * kit.of_rank(rng, (7, 6), 2, cond=4) for scale in kit.SCALES))]


def integers(rng: Generator) -> Cases:
    return [(np.array([[3, 0], [4, 5]]),), (kit.whole_regular(rng, 3),)]


def complete_u(factors: Factors, A: Matrix) -> Factors:
    U, s, V = factors
    r = np.count_nonzero(s > 1e-6 * s[0])
    return np.hstack([U[:, :r], np.linalg.qr(U[:, :r], mode="complete")[0][:, r:]]), s, V


@mistake(undo=complete_u)
def thin_u(A: Matrix) -> Factors:
    """U has only as many columns as A. Add orthonormal columns until it is square."""
    U, s, V = svd(A)
    return U[:, : len(s)], s, V


@mistake(undo=complete_u)
def u_not_completed(A: Matrix) -> Factors:
    """U's columns are right for the nonzero singular values, but the others do not complete an orthonormal
    basis. They cannot come from Av/σ, and they cannot stay 0. Does a σ of at most 1e-6·σ₁ count as 0?"""
    U, s, V = svd(A)
    U[:, np.count_nonzero(s) :] = 0
    return U, s, V


def root_of_negative(A: Matrix) -> Factors:
    """Matrices of low rank give NaN or an error. An eigenvalue 0 of A*A can come out as −1e-16: is its root
    taken, or is anything divided by it?"""
    U, s, V = svd(A)
    return U, np.where(np.linalg.eigh(A.T @ A)[0][::-1] < 0, np.nan, s), V


suite = Suite(
    reference=svd,
    check=is_svd,
    groups=[
        Group(square, weight=2),
        Group(tall, weight=3),
        Group(low_rank, weight=3),
        Group(special_matrices),
    ],
    integers=integers,
    mistakes=[unsorted, returns_v_transposed, unmatched_signs, thin_u, u_not_completed, root_of_negative],
    may_use=["eig", "qr"],
    figure=_figures.svd,
)
