import numpy as np


def lu(A: np.ndarray) -> tuple[list[list[float]], list[list[float]]]:
    n = len(A)
    L = [[float(i == j) for j in range(n)] for i in range(n)]
    U = [[0.0] * n for _ in range(n)]
    for i in range(n):
        for j in range(n):
            rest = A[i][j] - sum(L[i][k] * U[k][j] for k in range(min(i, j)))
            if j >= i:
                U[i][j] = rest
            elif abs(U[j][j]) <= 1e-12 * np.abs(A).max():
                raise ValueError("zero pivot")
            else:
                L[i][j] = rest / U[j][j]
    return L, U
