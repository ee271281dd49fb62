import numpy as np


def pseudoinverse(A: np.ndarray) -> list[list[float]]:
    m, n = A.shape
    values, vectors = np.linalg.eigh(A.T @ A)
    result = [[0.0] * m for _ in range(n)]
    for value, v in zip(values, vectors.T, strict=True):
        if value > 1e-12 * max(values):
            image = A @ v
            for i in range(n):
                for j in range(m):
                    result[i][j] += v[i] * image[j] / value
    return result
