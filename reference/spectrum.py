"""All the eigenvalues at once: where they lie (§4.1), and three ways to compute them (§4.5)."""

import numpy as np

from reference.arrays import Matrix, Vector


def gershgorin(A: Matrix) -> tuple[Vector, Vector]:
    """The N centers and N radii of the row disks of a real or complex N×N matrix A (§4.1)."""
    centers = A.diagonal().copy()
    radii = np.abs(A - np.diag(centers)).sum(axis=1)
    return centers, radii


def jacobi_rotation(A: Matrix, p: int, q: int) -> Matrix:
    """The N×N rotation Q in the (p, q) plane with (Q*AQ)_pq = 0, for symmetric A and 0-based p < q (§4.5)."""
    t = np.arctan2(2 * A[p, q], A[q, q] - A[p, p]) / 2
    Q = np.eye(len(A))
    Q[p, p], Q[p, q] = np.cos(t), np.sin(t)
    Q[q, p], Q[q, q] = -np.sin(t), np.cos(t)
    return Q


def jacobi_eigen(A: Matrix) -> tuple[Vector, Matrix]:
    """The N eigenvalues, unsorted, and orthonormal eigenvector columns of a symmetric N×N A (§4.5)."""
    V, negligible = np.eye(len(A)), 1e-12 * np.linalg.norm(A)
    while True:
        above = np.abs(np.triu(A, 1))
        p, q = divmod(int(np.argmax(above)), len(A))
        if above[p, q] <= negligible:
            return A.diagonal().astype(float), V
        Q = jacobi_rotation(A, p, q)
        A, V = Q.T @ A @ Q, V @ Q


def cholesky_iteration(A: Matrix, steps: int) -> Matrix:
    """A_steps, where A_k = LL* and A_{k+1} = L*L, for a symmetric positive definite N×N matrix A (§4.5)."""
    A = np.array(A, dtype=float)
    for _ in range(steps):
        L = np.linalg.cholesky(A)
        A = L.T @ L
    return A


def qr_iteration(A: Matrix, steps: int) -> Matrix:
    """A_steps, where A_k = QR and A_{k+1} = RQ, for a symmetric positive definite N×N matrix A (§4.5)."""
    A = np.array(A, dtype=float)
    for _ in range(steps):
        Q, R = np.linalg.qr(A)
        A = R @ Q
    return A
