import numpy as np


def richardson(A: np.ndarray, b: np.ndarray, x0: np.ndarray, omega: float, steps: int) -> list[list[float]]:
    n = len(b)
    B = [[float(i == j) - omega * float(A[i, j]) for j in range(n)] for i in range(n)]
    rows = [[float(entry) for entry in x0]]
    for k in range(steps):
        rows.append([sum(B[i][j] * rows[k][j] for j in range(n)) + omega * b[i] for i in range(n)])
    return rows
