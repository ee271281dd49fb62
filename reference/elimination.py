"""Gaussian elimination and its relatives (§2.1, §2.2)."""

import numpy as np

from reference.arrays import Matrix, Vector
from reference.triangular import back_substitution


def gauss_solve(A: Matrix, b: Vector) -> Vector:
    """Solve Ax = b for an N×N matrix A by elimination with partial pivoting (§2.1).

    b and x have length N. Raises ValueError if a column has no nonzero pivot.
    """
    A, b = np.array(A, dtype=float), np.array(b, dtype=float)
    for k in range(len(A)):
        p = k + int(np.argmax(np.abs(A[k:, k])))
        if A[p, k] == 0:
            raise ValueError("the matrix is singular")
        A[[k, p]], b[[k, p]] = A[[p, k]], b[[p, k]]
        multipliers = A[k + 1 :, k] / A[k, k]
        A[k + 1 :] -= np.outer(multipliers, A[k])
        b[k + 1 :] -= multipliers * b[k]
    return back_substitution(A, b)


def gauss_full_pivot(A: Matrix, b: Vector) -> Vector:
    """Solve Ax = b for an N×N matrix A by elimination with full pivoting (§2.1).

    b and x have length N. Raises ValueError if all that remains to be eliminated is zero.
    """
    A, b = np.array(A, dtype=float), np.array(b, dtype=float)
    order = np.arange(len(A))  # the unknown that each column belongs to
    for k in range(len(A)):
        p, q = k + np.array(divmod(np.argmax(np.abs(A[k:, k:])), len(A) - k))
        if A[p, q] == 0:
            raise ValueError("the matrix is singular")
        A[[k, p]], b[[k, p]] = A[[p, k]], b[[p, k]]
        A[:, [k, q]], order[[k, q]] = A[:, [q, k]], order[[q, k]]
        multipliers = A[k + 1 :, k] / A[k, k]
        A[k + 1 :] -= np.outer(multipliers, A[k])
        b[k + 1 :] -= multipliers * b[k]
    return back_substitution(A, b)[np.argsort(order)]


def gauss_jordan(M: Matrix) -> Matrix:
    """The reduced row echelon form of an m×n matrix M, also m×n (§2.1).

    An entry of at most 1e-10·max|M| counts as 0.
    """
    R = np.array(M, dtype=float)
    tiny, r = 1e-10 * np.abs(R).max(), 0  # r rows have a pivot so far
    for k in range(R.shape[1]):
        if np.any(np.abs(R[r:, k]) > tiny):
            p = r + int(np.argmax(np.abs(R[r:, k])))
            R[[r, p]] = R[[p, r]]
            pivot_row = R[r] / R[r, k]
            R -= np.outer(R[:, k], pivot_row)
            R[r] = pivot_row
            r += 1
    return np.where(np.abs(R) > tiny, R, 0.0)


def general_solution(A: Matrix, b: Vector) -> tuple[Vector, Matrix] | None:
    """All solutions x + Zt of Ax = b for an m×N matrix A, or None if there are none (§2.1).

    b has length m and x length N. The columns of Z, which is N×(N − rank A), span the null space.
    """
    N = A.shape[1]
    R = gauss_jordan(np.column_stack([A, b]))
    pivots = [int(np.flatnonzero(row)[0]) for row in R if row.any()]
    if N in pivots:  # that row says 0 = 1
        return None
    free = [j for j in range(N) if j not in pivots]
    x, Z = np.zeros(N), np.eye(N)[:, free]
    x[pivots] = R[: len(pivots), N]
    Z[pivots] = -R[: len(pivots), free]
    return x, Z


def inverse(A: Matrix) -> Matrix:
    """A⁻¹ for an N×N matrix A, by turning [A I] into [I A⁻¹] with partial pivoting (§2.1).

    Raises ValueError if a column has no nonzero pivot.
    """
    N = len(A)
    M = np.hstack([A, np.eye(N)])
    for k in range(N):
        p = k + int(np.argmax(np.abs(M[k:, k])))
        if M[p, k] == 0:
            raise ValueError("the matrix is singular")
        M[[k, p]] = M[[p, k]]
        pivot_row = M[k] / M[k, k]
        M -= np.outer(M[:, k], pivot_row)
        M[k] = pivot_row
    return M[:, N:]


def tridiagonal_solve(lower: Vector, diag: Vector, upper: Vector, b: Vector) -> Vector:
    """Solve a strictly dominant tridiagonal system in O(N) operations (§2.2).

    diag, b and x have length N. lower and upper, below and above the diagonal, have length N − 1.
    """
    d, x = np.array(diag, dtype=float), np.array(b, dtype=float)
    for k in range(1, len(d)):
        multiplier = lower[k - 1] / d[k - 1]
        d[k] -= multiplier * upper[k - 1]
        x[k] -= multiplier * x[k - 1]
    x[-1] /= d[-1]
    for k in reversed(range(len(d) - 1)):
        x[k] = (x[k] - upper[k] * x[k + 1]) / d[k]
    return x
