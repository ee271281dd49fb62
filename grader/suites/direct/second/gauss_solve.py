import numpy as np


def gauss_solve(A: np.ndarray, b: np.ndarray) -> list[float]:
    n = len(b)
    rows = [[float(a) for a in A[i]] + [float(b[i])] for i in range(n)]
    size = max(abs(a) for row in rows for a in row[:n])
    for k in range(n):
        rows[k:] = sorted(rows[k:], key=lambda row: -abs(row[k]))
        pivot = rows[k][k]
        if abs(pivot) <= 1e-13 * size:
            raise ValueError("singular")
        rows[k] = [a / pivot for a in rows[k]]
        for i in range(k + 1, n):
            factor = rows[i][k]
            for j in range(k, n + 1):
                rows[i][j] -= factor * rows[k][j]
    x = [0.0] * n
    for i in range(n - 1, -1, -1):
        x[i] = rows[i][n] - sum(rows[i][j] * x[j] for j in range(i + 1, n))
    return x
