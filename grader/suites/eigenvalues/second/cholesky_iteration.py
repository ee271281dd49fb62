import math

import numpy as np


def cholesky_iteration(A: np.ndarray, steps: int) -> list[list[float]]:
    n, a = len(A), [[float(entry) for entry in row] for row in A]
    for _ in range(steps):
        upper = []  # the rows of L*, peeled off one at a time
        for k in range(n):
            row = [0.0] * k + [entry / math.sqrt(a[k][k]) for entry in a[k][k:]]
            a = [[a[i][j] - row[i] * row[j] for j in range(n)] for i in range(n)]
            upper.append(row)
        a = [[sum(u[k] * v[k] for k in range(n)) for v in upper] for u in upper]
    return a
