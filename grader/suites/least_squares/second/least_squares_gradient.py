import math

import numpy as np


def least_squares_gradient(A: np.ndarray, b: np.ndarray, x0: np.ndarray, steps: int) -> list[list[float]]:
    m, n = A.shape
    G = [[float(sum(A[k, i] * A[k, j] for k in range(m))) for j in range(n)] for i in range(n)]
    c = [float(sum(A[k, i] * b[k] for k in range(m))) for i in range(n)]
    rows = [[float(entry) for entry in x0]]
    r = [c[i] - sum(G[i][j] * rows[0][j] for j in range(n)) for i in range(n)]
    while len(rows) <= steps and math.hypot(*r) > 1e-14 * math.hypot(*c):
        Gr = [sum(G[i][j] * r[j] for j in range(n)) for i in range(n)]
        length = sum(entry**2 for entry in r) / sum(Gr[i] * r[i] for i in range(n))
        rows.append([rows[-1][i] + length * r[i] for i in range(n)])
        r = [r[i] - length * Gr[i] for i in range(n)]  # updated, never computed afresh
    return rows + [rows[-1]] * (steps + 1 - len(rows))
