import math

import numpy as np


def gram_schmidt(A: np.ndarray) -> list[list[float]]:
    n, m = len(A), len(A[0])
    E = [[float(a) for a in row] for row in A]
    for k in range(m):
        square = sum(E[i][k] ** 2 for i in range(n))
        for later in range(k + 1, m):
            factor = sum(E[i][k] * E[i][later] for i in range(n)) / square
            for i in range(n):
                E[i][later] -= factor * E[i][k]
        for i in range(n):
            E[i][k] /= math.sqrt(square)
    return E
