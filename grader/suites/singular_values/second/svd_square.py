import math

import numpy as np


def svd_square(A: np.ndarray) -> tuple[np.ndarray, list[float], np.ndarray]:
    # From the other side: the u's are eigenvectors of AA*, and v = A*u/σ.
    n = len(A)
    values, vectors = np.linalg.eigh(A @ A.T)
    U, s, V = np.zeros((n, n)), [], np.zeros((n, n))
    for k, source in enumerate(sorted(range(n), key=lambda j: -values[j])):
        s.append(math.sqrt(values[source]))
        U[:, k] = (-1) ** k * vectors[:, source]
        for j in range(n):
            V[j, k] = sum(A[i, j] * U[i, k] for i in range(n)) / s[k]
    return U, s, V
