import math

import numpy as np


def dot(u: list[float], v: list[float]) -> float:
    return sum(u[i] * v[i] for i in range(len(u)))


def qr_iteration(A: np.ndarray, steps: int) -> list[list[float]]:
    n, a = len(A), [[float(entry) for entry in row] for row in A]
    for step in range(steps):
        basis: list[list[float]] = []  # classical Gram-Schmidt, with signs that change from step to step
        for k in range(n):
            column = [row[k] for row in a]
            rest = [column[i] - sum(dot(e, column) * e[i] for e in basis) for i in range(n)]
            length = math.sqrt(dot(rest, rest)) * (-1 if (k + step) % 3 == 0 else 1)
            basis.append([entry / length for entry in rest])
        images = [[dot(row, e) for row in a] for e in basis]
        a = [[dot(e, image) for image in images] for e in basis]  # RQ is Q*AQ
    return a
