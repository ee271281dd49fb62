import math

import numpy as np


def least_squares_qr(A: np.ndarray, b: np.ndarray) -> list[float]:
    m, n = A.shape
    rows = [[float(entry) for entry in (*A[i], b[i])] for i in range(m)]
    for k in range(n):  # Givens rotations, from the bottom up
        for i in range(m - 1, k, -1):
            upper, lower = rows[i - 1], rows[i]
            if lower[k] != 0:
                radius = math.hypot(upper[k], lower[k])
                c, s = upper[k] / radius, lower[k] / radius
                for j in range(k, n + 1):
                    upper[j], lower[j] = c * upper[j] + s * lower[j], c * lower[j] - s * upper[j]
    x: list[float] = []
    for k in reversed(range(n)):
        known = sum(entry * value for entry, value in zip(rows[k][k + 1 : n], x, strict=True))
        x.insert(0, (rows[k][n] - known) / rows[k][k])
    return x
