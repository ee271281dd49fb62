import math

import numpy as np


def jacobi_rotation(A: np.ndarray, p: int, q: int) -> list[list[float]]:
    Q = [[float(i == j) for j in range(len(A))] for i in range(len(A))]
    if A[p, q] != 0:
        cotangent = float(A[q, q] - A[p, p]) / float(2 * A[p, q])
        tangent = -cotangent - math.sqrt(cotangent**2 + 1)  # the negative root, whether small or large
        c = -1 / math.sqrt(1 + tangent**2)
        Q[p][p] = Q[q][q] = c
        Q[p][q], Q[q][p] = tangent * c, -tangent * c
    return Q
