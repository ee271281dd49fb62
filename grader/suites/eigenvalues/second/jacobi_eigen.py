import math

import numpy as np


def jacobi_eigen(A: np.ndarray) -> tuple[list[float], list[list[float]]]:
    n = len(A)
    a = [[float(entry) for entry in row] for row in A]
    v = [[float(i == j) for j in range(n)] for i in range(n)]
    pairs = [(p, q) for q in range(n) for p in range(q)]
    small = 1e-11 * max(abs(entry) for row in a for entry in row)
    while any(abs(a[p][q]) > small for p, q in pairs):
        for p, q in pairs:  # in turn, with no search for the largest
            if abs(a[p][q]) <= small:
                continue
            theta = (a[q][q] - a[p][p]) / (2 * a[p][q])
            t = math.copysign(1, theta) / (abs(theta) + math.hypot(theta, 1))
            c = 1 / math.hypot(t, 1)
            for row in a + v:
                row[p], row[q] = c * (row[p] - t * row[q]), c * (t * row[p] + row[q])
            for j in range(n):
                a[p][j], a[q][j] = c * (a[p][j] - t * a[q][j]), c * (t * a[p][j] + a[q][j])
    order = sorted(range(n), key=lambda k: a[k][k])
    return [a[k][k] for k in order], [[-row[k] for k in order] for row in v]
