from collections.abc import Callable

import numpy as np


def conjugate_gradient(
    matvec: Callable[[np.ndarray], np.ndarray], b: np.ndarray, x0: np.ndarray, steps: int
) -> list[np.ndarray]:
    def dot(u: np.ndarray, v: np.ndarray) -> float:
        return sum(float(u[i]) * float(v[i]) for i in range(len(u)))

    rows = [np.array(x0, dtype=float)]
    p = b - matvec(rows[0])
    for k in range(steps):
        r = b - matvec(rows[k])
        if dot(r, r) <= 1e-28 * dot(b, b):
            rows.append(rows[k])
            continue
        rows.append(rows[k] + dot(r, p) / dot(matvec(p), p) * p)
        r = b - matvec(rows[k + 1])
        p = r - dot(matvec(r), p) / dot(matvec(p), p) * p
    return rows
