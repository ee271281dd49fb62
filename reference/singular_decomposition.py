"""The singular value decomposition A = USV*, built from the eigenvectors of A*A (§6.1, §6.2).

Forming A*A squares the condition number, so singular values below about 1e-8·σ₁ are lost in rounding.
"""

import numpy as np

from reference.arrays import Matrix, Vector


def svd_square(A: Matrix) -> tuple[Matrix, Vector, Matrix]:
    """(U, s, V) with A = U·diag(s)·V* for a regular N×N matrix; U and V are N×N, and s descends (§6.1)."""
    A = np.asarray(A, dtype=float)
    eigenvalues, V = np.linalg.eigh(A.T @ A)  # in ascending order
    s, V = np.sqrt(eigenvalues[::-1]), V[:, ::-1]
    return A @ V / s, s, V


def svd_solve(U: Matrix, s: Vector, V: Matrix, b: Vector) -> Vector:
    """Solve U·diag(s)·V*x = b, for orthogonal N×N matrices U and V and N positive values s (§6.1)."""
    return V @ (U.T @ b / s)


def svd(A: Matrix) -> tuple[Matrix, Vector, Matrix]:
    """(U, s, V) with A = USV* for an M×N matrix of any rank, M ≥ N (§6.2).

    U is M×M and V is N×N. s has length N and descends; a value of at most 1e-6·σ₁ becomes 0.
    """
    A = np.asarray(A, dtype=float)
    eigenvalues, V = np.linalg.eigh(A.T @ A)  # in ascending order
    s, V = np.sqrt(np.maximum(eigenvalues[::-1], 0)), V[:, ::-1]
    r = np.count_nonzero(s > 1e-6 * s[0])
    s[r:] = 0
    U = A @ V[:, :r] / s[:r]
    Q, _ = np.linalg.qr(U, mode="complete")  # its last M − r columns are orthogonal to U's
    return np.hstack([U, Q[:, r:]]), s, V
