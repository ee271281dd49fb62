import math

import numpy as np


def svd(A: np.ndarray) -> tuple[np.ndarray, list[float], np.ndarray]:
    m, n = A.shape
    values, V = np.linalg.eigh(-1.0 * A.T @ A)  # negated, so that the largest comes first
    s = [math.sqrt(abs(value)) for value in values]
    us = [A @ V[:, k] / s[k] for k in range(n) if s[k] > 1e-6 * s[0]]
    while len(us) < m:
        remainders = []
        for w in np.eye(m):
            for u in us:
                w = w - (w @ u) * u
            remainders.append(w)
        longest = max(remainders, key=lambda w: w @ w)
        us.append(longest / math.sqrt(longest @ longest))
    return np.array(us).T, s, V
