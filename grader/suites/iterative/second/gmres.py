import math
from collections.abc import Callable

import numpy as np


def gmres(
    matvec: Callable[[np.ndarray], np.ndarray], b: np.ndarray, x0: np.ndarray, n: int, cycles: int
) -> np.ndarray:
    x = np.array(x0, dtype=float)
    for _ in range(cycles):
        r = b - matvec(x)
        if not r.any():
            break
        V, H = [r / math.hypot(*r)], np.zeros((n + 1, n))
        for k in range(n):
            product = matvec(V[k])
            H[: k + 1, k] = [np.dot(product, v) for v in V]
            w = product - sum(H[j, k] * V[j] for j in range(k + 1))
            H[k + 1, k] = math.hypot(*w)
            if H[k + 1, k] <= 1e-10 * math.hypot(*product):
                break
            V.append(w / H[k + 1, k])
        H = H[: k + 2, : k + 1]
        alpha = np.linalg.solve(H.T @ H, math.hypot(*r) * H[0])
        x = x + sum(alpha[j] * V[j] for j in range(k + 1))
    return x
