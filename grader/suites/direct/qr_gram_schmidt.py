"""QR factorization by Gram-Schmidt."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite
from grader.suites.direct import _figures, _pivoting
from reference.qr_factorizations import qr_gram_schmidt


def check(got: object, A: Matrix) -> Measures:
    Q, R = kit.read_parts(got, Q=A.shape, R=A.shape)
    # The classical method loses orthogonality as cond², and R = Q*A passes that on to the other measures.
    allowed = kit.rounding(len(A), np.linalg.cond(A) ** 2)
    yield kit.orthonormal(Q, "Q", allowed)
    yield kit.upper_triangular(R, "R", allowed)
    kit.require(np.all(np.diag(R) > 0), "Every entry on the diagonal of R should be positive.")
    yield kit.reproduces(Q @ R, A, "QR = A", allowed)


def everyday(rng: Generator) -> Cases:
    """Factors well-conditioned matrices."""
    friendly = np.array([[3.0, 1], [4, 3]]) * kit.whole(rng, 2, top=2)
    return [(A,) for A in (friendly, _pivoting.friendly(rng, 3), *(kit.conditioned(rng, n) for n in (4, 11)))]


def special_matrices(rng: Generator) -> Cases:
    """Factors 1×1, triangular and orthogonal matrices, and those with zeros or nearly orthogonal columns."""
    matrices = [-np.abs(kit.entries(rng, 1, 1)), kit.upper(rng, 4), -np.eye(2), *_pivoting.full_of_zeros(rng)]
    # Columns of length 1 whose neighbours are orthogonal, and columns that are nearly orthogonal.
    lookalikes = [np.diag([1, 1, 0.8, 0.8]) + 0.6 * np.eye(4, k=2), np.array([[0, 1], [1, 1e-7]])]
    return [(A,) for A in (*matrices, *lookalikes)]


def extreme_matrices(rng: Generator) -> Cases:
    """Factors matrices with a condition number near 1000, or with very small or very large entries."""
    scaled = [scale * kit.conditioned(rng, 3) for scale in kit.SCALES]
    return [(A,) for A in (*scaled, *(kit.conditioned(rng, n, cond=900) for n in (2, 6)))]


def integers(rng: Generator) -> Cases:
    return [(A,) for A in _pivoting.of_integers(rng)]


def r_transposed(A: Matrix) -> tuple[Matrix, Matrix]:
    """R is transposed. The coefficients that rebuild column k of A belong in column k of R."""
    Q, R = qr_gram_schmidt(A)
    return Q, R.T


def q_transposed(A: Matrix) -> tuple[Matrix, Matrix]:
    """Q is transposed: the orthonormal vectors are its rows, and should be its columns."""
    Q, R = qr_gram_schmidt(A)
    return Q.T, R


def not_normalised(A: Matrix) -> tuple[Matrix, Matrix]:
    """The columns of Q are orthogonal, but not of length 1. Their lengths belong on the diagonal of R."""
    Q, R = qr_gram_schmidt(A)
    return Q * np.diag(R), R / np.diag(R)[:, None]


def projects_on_unnormalised(A: Matrix) -> tuple[Matrix, Matrix]:
    """The columns of Q are never divided by their lengths. ⟨a, q⟩q is a projection only if ‖q‖ = 1."""
    Q, R = np.zeros(A.shape), np.zeros(A.shape)
    for k in range(len(A)):
        R[:k, k] = A[:, k] @ Q[:, :k]
        Q[:, k] = A[:, k] - Q @ R[:, k]
        R[k, k] = np.linalg.norm(Q[:, k])
    return Q, R


def original_lengths(A: Matrix) -> tuple[Matrix, Matrix]:
    """The diagonal of R holds the lengths of A's columns, not of what remains after the projections."""
    Q, R = qr_gram_schmidt(A)
    return Q, np.triu(R, 1) + np.diag(np.linalg.norm(A, axis=0))


suite = Suite(
    reference=qr_gram_schmidt,
    check=check,
    groups=[Group(everyday, weight=6), Group(special_matrices, weight=2), Group(extreme_matrices)],
    integers=integers,
    mistakes=[r_transposed, q_transposed, not_normalised, projects_on_unnormalised, original_lengths],
    figure=_figures.qr_gram_schmidt,
)
