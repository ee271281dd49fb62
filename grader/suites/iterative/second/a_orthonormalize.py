import math

import numpy as np


def a_orthonormalize(A: np.ndarray, S: np.ndarray) -> np.ndarray:
    size, n = S.shape

    def product(x: np.ndarray, y: np.ndarray) -> float:
        return sum(A[i, j] * x[i] * y[j] for i in range(size) for j in range(size))

    E = np.array(S, dtype=float)
    for k in range(n):
        E[:, k] /= math.sqrt(product(E[:, k], E[:, k]))
        for later in range(k + 1, n):
            E[:, later] -= product(E[:, later], E[:, k]) * E[:, k]
    return E
