"""Triangular systems (§2.1)."""

import numpy as np

from reference.arrays import Matrix, Vector


def back_substitution(U: Matrix, b: Vector) -> Vector:
    """Solve Ux = b for an upper triangular N×N matrix U, from the last row up (§2.1).

    b has N rows, and x has its shape. Raises ValueError for a zero on the diagonal.
    """
    x = np.array(b, dtype=float)
    for k in reversed(range(len(x))):
        if U[k, k] == 0:
            raise ValueError("the matrix is singular")
        x[k] = (x[k] - U[k, k + 1 :] @ x[k + 1 :]) / U[k, k]
    return x


def forward_substitution(L: Matrix, b: Vector) -> Vector:
    """Solve Lx = b for a lower triangular N×N matrix L, from the first row down (§2.1).

    b has N rows, and x has its shape. Raises ValueError for a zero on the diagonal.
    """
    x = np.array(b, dtype=float)
    for k in range(len(x)):
        if L[k, k] == 0:
            raise ValueError("the matrix is singular")
        x[k] = (x[k] - L[k, :k] @ x[:k]) / L[k, k]
    return x
