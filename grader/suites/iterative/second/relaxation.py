import numpy as np


def relaxation(B: np.ndarray, f: np.ndarray, x0: np.ndarray, omega: float, steps: int) -> list[list[float]]:
    n = len(f)
    rows = [[float(entry) for entry in x0]]
    for k in range(steps):
        x = rows[k]
        correction = [sum((B[i, j] - (i == j)) * x[j] for j in range(n)) + f[i] for i in range(n)]
        rows.append([x[i] + omega * correction[i] for i in range(n)])
    return rows
