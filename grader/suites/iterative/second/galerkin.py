import numpy as np


def galerkin(A: np.ndarray, b: np.ndarray, S: np.ndarray) -> np.ndarray:
    x = np.zeros(len(b))
    directions: list[np.ndarray] = []
    for k in range(S.shape[1]):  # in an A-orthogonal basis, each coefficient stands alone
        p = S[:, k] * 1.0
        for earlier in directions:
            p = p - np.dot(A @ p, earlier) / np.dot(A @ earlier, earlier) * earlier
        directions.append(p)
        x += np.dot(b, p) / np.dot(A @ p, p) * p
    return x
