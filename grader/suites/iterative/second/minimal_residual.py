import numpy as np


def minimal_residual(A: np.ndarray, b: np.ndarray, S: np.ndarray) -> list[float]:
    size, n = S.shape
    Q, R = np.linalg.qr(A @ S)
    alpha = [0.0] * n
    for k in reversed(range(n)):
        alpha[k] = (np.dot(Q[:, k], b) - sum(R[k, j] * alpha[j] for j in range(k + 1, n))) / R[k, k]
    return [sum(S[i, j] * alpha[j] for j in range(n)) for i in range(size)]
