"""Factorizations into an orthogonal and a triangular matrix (§2.6, §2.7)."""

import numpy as np

from reference.arrays import Matrix, Vector
from reference.triangular import back_substitution


def qr_gram_schmidt(A: Matrix) -> tuple[Matrix, Matrix]:
    """A = QR for a regular N×N matrix A, by classical Gram-Schmidt; R has a positive diagonal (§2.6)."""
    Q, R = np.zeros(A.shape), np.zeros(A.shape)
    for k in range(len(A)):
        R[:k, k] = Q[:, :k].T @ A[:, k]
        remainder = A[:, k] - Q[:, :k] @ R[:k, k]
        R[k, k] = np.linalg.norm(remainder)
        Q[:, k] = remainder / R[k, k]
    return Q, R


def householder_vector(a: Vector) -> Vector:
    """u = a + τe₁ with τ = sign(a₁)‖a‖ and sign(0) = 1, for a nonzero vector a (§2.7).

    The reflection I − 2uu*/‖u‖² takes a to −τe₁.
    """
    u = np.array(a, dtype=float)
    u[0] += np.linalg.norm(u) if u[0] >= 0 else -np.linalg.norm(u)
    return u


def qr_householder(A: Matrix) -> tuple[Matrix, Matrix]:
    """A = QR for an M×N matrix A of rank N, by reflections (§2.7).

    Q is M×M and orthogonal. R is M×N and upper triangular, with any signs on its diagonal.
    """
    M, N = A.shape
    Q, R = np.eye(M), np.array(A, dtype=float)
    for k in range(min(N, M - 1)):
        u = householder_vector(R[k:, k])
        u /= np.linalg.norm(u)
        R[k:] -= 2 * np.outer(u, u @ R[k:])
        Q[:, k:] -= 2 * np.outer(Q[:, k:] @ u, u)
    return Q, np.triu(R)


def qr_solve(Q: Matrix, R: Matrix, b: Vector) -> Vector:
    """Solve QRx = b, given the N×N factors, as Rx = Q*b. b and x have length N (§2.6)."""
    return back_substitution(R, np.asarray(Q, dtype=float).T @ b)
