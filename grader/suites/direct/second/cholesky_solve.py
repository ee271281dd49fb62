import numpy as np


def cholesky_solve(L: np.ndarray, b: np.ndarray) -> list[float]:
    # With M = L⁻¹, the solution is M*Mb.
    n = len(b)
    M = [[0.0] * n for _ in range(n)]
    for i in range(n):
        for j in range(i + 1):
            M[i][j] = ((i == j) - sum(L[i][k] * M[k][j] for k in range(j, i))) / L[i][i]
    y = [sum(M[i][j] * b[j] for j in range(n)) for i in range(n)]
    return [sum(M[i][j] * y[i] for i in range(n)) for j in range(n)]
