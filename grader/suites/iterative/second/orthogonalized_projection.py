import numpy as np


def orthogonalized_projection(A: np.ndarray, b: np.ndarray, C: np.ndarray) -> np.ndarray:
    size = len(b)
    x = np.zeros(size)
    directions: list[tuple[np.ndarray, float]] = []  # orthogonal vectors, and their products with x*
    for k in range(C.shape[1]):
        s = np.array([sum(float(A[i, j]) * C[i, k] for i in range(size)) for j in range(size)])
        known = float(np.dot(b, C[:, k]))
        for p, product in directions:
            factor = np.dot(s, p) / np.dot(p, p)
            s, known = s - factor * p, known - factor * product
        directions.append((s, known))
        x += known / np.dot(s, s) * s
    return x
