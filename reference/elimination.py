"""Gaussian elimination and its relatives (§2.1)."""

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
