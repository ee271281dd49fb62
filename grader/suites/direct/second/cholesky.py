import numpy as np


def cholesky(A: np.ndarray) -> list[list[float]]:
    n = len(A)
    L = [[float(A[i][j]) if j <= i else 0.0 for j in range(n)] for i in range(n)]
    for k in range(n):
        if L[k][k] <= 1e-13 * abs(A[k][k]):
            raise ValueError("not positive definite")
        root = L[k][k] ** 0.5
        for i in range(k, n):
            L[i][k] /= root
            for j in range(k + 1, i + 1):
                L[i][j] -= L[i][k] * L[j][k]
    return L
