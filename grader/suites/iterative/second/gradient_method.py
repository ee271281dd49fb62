import math

import numpy as np


def gradient_method(A: np.ndarray, b: np.ndarray, x0: np.ndarray, steps: int) -> list[list[float]]:
    n = len(b)
    x = [float(entry) for entry in x0]
    r = [b[i] - sum(A[i, j] * x[j] for j in range(n)) for i in range(n)]
    rows = [x]
    while len(rows) <= steps and math.hypot(*r) > 1e-14 * math.hypot(*b):
        Ar = [sum(A[i, j] * r[j] for j in range(n)) for i in range(n)]
        t = sum(entry * entry for entry in r) / sum(Ar[i] * r[i] for i in range(n))
        x = [x[i] + t * r[i] for i in range(n)]
        r = [r[i] - t * Ar[i] for i in range(n)]
        rows.append(x)
    return rows + [x] * (steps + 1 - len(rows))
