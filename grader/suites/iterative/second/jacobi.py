import numpy as np


def jacobi(A: np.ndarray, b: np.ndarray, x0: np.ndarray, steps: int) -> list[list[float]]:
    n = len(b)
    if any(A[i, i] == 0 for i in range(n)):
        raise ValueError("zero on the diagonal")
    rows = [[float(entry) for entry in x0]]
    for k in range(steps):
        residual = [b[i] - sum(A[i, j] * rows[k][j] for j in range(n)) for i in range(n)]
        rows.append([rows[k][i] + residual[i] / A[i, i] for i in range(n)])
    return rows
