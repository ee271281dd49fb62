import numpy as np


def generalized_solution(A: np.ndarray, b: np.ndarray) -> list[float]:
    # The shortest minimiser is A*y, where y is the generalized solution of AA*y = b.
    m, n = A.shape
    values, vectors = np.linalg.eigh(A @ A.T)
    y = [0.0] * m
    for k in range(m):
        if values[k] > 1e-12 * values[-1]:
            weight = sum(vectors[i, k] * b[i] for i in range(m)) / values[k]
            for i in range(m):
                y[i] += weight * vectors[i, k]
    return [sum(A[i, j] * y[i] for i in range(m)) for j in range(n)]
