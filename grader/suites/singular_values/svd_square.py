"""The SVD of a regular matrix."""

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
from reference.singular_decomposition import svd_square


def everyday(rng: Generator) -> Cases:
    """Decomposes well-conditioned matrices."""
    friendly = rng.integers(1, 4) * np.array([[3.0, 0.0], [4.0, 5.0]])
    # A and −A share A*A and AA*, so signs that are left to chance are wrong for one of them.
    A = kit.conditioned(rng, 3)
    return [(friendly,), (-friendly,), (A,), (-A,), (kit.conditioned(rng, 5),), (kit.conditioned(rng, 12),)]


def special_matrices(rng: Generator) -> Cases:
    """Copes with a single entry, diagonal, symmetric and ill-conditioned matrices, and extreme scales."""
    structured = [-rng.uniform(2, 9, (1, 1)), np.diag([2.0, -5, 1, 3]), kit.with_spectrum(rng, [1, -3, 2])]
    scaled = [scale * kit.conditioned(rng, 3) for scale in kit.SCALES]
    return [(A,) for A in (*structured, *scaled, kit.conditioned(rng, 6, cond=800))]


def repeated_values(rng: Generator) -> Cases:
    """Keeps U and V orthogonal when singular values are equal."""
    return [(np.array([[3.0, -4.0], [4.0, 3.0]]),), (kit.with_singular_values(rng, 6, [3, 2, 2, 2, 2, 1]),)]


def integers(rng: Generator) -> Cases:
    return [(np.array([[3, 0], [4, 5]]),), (kit.whole_regular(rng, 3),)]


def rebuilt(A: Matrix, s: np.ndarray, V: Matrix) -> Factors:
    return A @ V / s, s, V


@mistake(undo=lambda factors, A: rebuilt(A, np.sqrt(factors[1]), factors[2]))
def no_root(A: Matrix) -> Factors:
    """s holds the eigenvalues of A*A. The singular values are their square roots."""
    _, s, V = svd_square(A)
    return rebuilt(A, s**2, V)


@mistake(undo=lambda factors, A: rebuilt(A, factors[1], factors[2][:, ::-1]))
def vectors_not_reordered(A: Matrix) -> Factors:
    """s descends, but the columns of V are in the opposite order. Each value has to keep its own vector."""
    _, s, V = svd_square(A)
    return rebuilt(A, s, V[:, ::-1])


suite = Suite(
    reference=svd_square,
    check=is_svd,
    groups=[Group(everyday, weight=6), Group(special_matrices, weight=2), Group(repeated_values)],
    integers=integers,
    mistakes=[unsorted, returns_v_transposed, unmatched_signs, no_root, vectors_not_reordered],
    may_use=["eig"],
    figure=_figures.svd,
)
