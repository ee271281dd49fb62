"""Factorizations into triangular matrices, and what they solve (§2.3 to §2.5)."""

import numpy as np

from reference.arrays import Matrix, Vector
from reference.triangular import back_substitution, forward_substitution


def lu(A: Matrix) -> tuple[Matrix, Matrix]:
    """A = LU without swaps: L is unit lower triangular and U upper triangular, all N×N (§2.3).

    Raises ValueError for a zero pivot before the last.
    """
    L, U = np.eye(len(A)), np.array(A, dtype=float)
    for k in range(len(A) - 1):
        if U[k, k] == 0:
            raise ValueError("a pivot is zero")
        L[k + 1 :, k] = U[k + 1 :, k] / U[k, k]
        U[k + 1 :] -= np.outer(L[k + 1 :, k], U[k])
    return L, np.triu(U)


def lu_pivot(A: Matrix) -> tuple[Matrix, Matrix, Matrix]:
    """(P, L, U) with PA = LU for a regular N×N matrix A, by partial pivoting (§2.3).

    P is a permutation matrix, L is unit lower triangular with all |L_ij| ≤ 1, and U is upper triangular.
    """
    N = len(A)
    P, L, U = np.eye(N), np.zeros((N, N)), np.array(A, dtype=float)
    for k in range(N):
        p = k + int(np.argmax(np.abs(U[k:, k])))
        for M in (P, L, U):
            M[[k, p]] = M[[p, k]]
        L[k:, k] = U[k:, k] / U[k, k]
        U[k + 1 :] -= np.outer(L[k + 1 :, k], U[k])
    return P, L, np.triu(U)


def lu_solve(L: Matrix, U: Matrix, B: Matrix) -> Matrix:
    """Solve LUX = B, given the N×N triangular factors. B and X are N×k (§2.3)."""
    Y = forward_substitution(L, B)
    return back_substitution(U, Y)


def determinant(A: Matrix) -> float:
    """det A for an N×N matrix A: the product of the pivots, with a change of sign for each swap (§2.3)."""
    U, det = np.array(A, dtype=float), 1.0
    for k in range(len(U)):
        p = k + int(np.argmax(np.abs(U[k:, k])))
        if U[p, k] == 0:
            return 0.0
        U[[k, p]] = U[[p, k]]
        det *= U[k, k] if p == k else -U[k, k]
        U[k + 1 :] -= np.outer(U[k + 1 :, k] / U[k, k], U[k])
    return float(det)


def ldl(A: Matrix) -> tuple[Matrix, Vector]:
    """(L, d) with A = L diag(d) L* for a symmetric N×N matrix A; L is unit lower triangular (§2.4).

    d has length N, and any signs. Raises ValueError for a zero pivot before the last.
    """
    N = len(A)
    L, d = np.eye(N), np.zeros(N)
    for k in range(N):
        column = A[k:, k] - L[k:, :k] @ (d[:k] * L[k, :k])
        d[k] = column[0]
        if d[k] == 0 and k < N - 1:
            raise ValueError("a pivot is zero")
        L[k + 1 :, k] = column[1:] / d[k]
    return L, d


def cholesky(A: Matrix) -> Matrix:
    """The lower triangular L with a positive diagonal and A = LL*, for a symmetric N×N matrix A (§2.5).

    Raises ValueError unless A is positive definite.
    """
    L = np.zeros(A.shape)
    for k in range(len(A)):
        column = A[k:, k] - L[k:, :k] @ L[k, :k]
        if column[0] <= 0:
            raise ValueError("the matrix is not positive definite")
        L[k:, k] = column / np.sqrt(column[0])
    return L


def cholesky_solve(L: Matrix, b: Vector) -> Vector:
    """Solve LL*x = b, given the N×N lower triangular factor. b and x have length N (§2.5)."""
    y = forward_substitution(L, b)
    return back_substitution(L.T, y)
