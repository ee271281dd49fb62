import numpy as np


def projection_method(
    A: np.ndarray, b: np.ndarray, x0: np.ndarray, S: np.ndarray, C: np.ndarray
) -> list[float]:
    size, n = S.shape
    residual = [b[i] - sum(A[i, j] * x0[j] for j in range(size)) for i in range(size)]
    M = [[float(np.dot(A @ S[:, j], C[:, k])) for j in range(n)] for k in range(n)]
    alpha = np.linalg.inv(M) @ [float(np.dot(residual, C[:, k])) for k in range(n)]
    return [x0[i] + sum(alpha[j] * S[i, j] for j in range(n)) for i in range(size)]
