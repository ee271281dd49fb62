import math

import numpy as np


def inverse_iteration(A: np.ndarray, x0: np.ndarray, steps: int) -> tuple[list[complex], list[complex]]:
    Q, R = np.linalg.qr(A)
    n, x, estimates = len(x0), [complex(entry) for entry in x0], []
    for _ in range(steps):
        y = [0j] * n
        for i in reversed(range(n)):
            projection = sum(Q[j, i].conjugate() * x[j] for j in range(n))
            y[i] = (projection - sum(R[i, j] * y[j] for j in range(i + 1, n))) / R[i, i]
        estimates.append(sum(abs(v) ** 2 for v in x) / sum(y[i] * x[i].conjugate() for i in range(n)))
        x = [v * estimates[-1] for v in y]  # keeps the size steady, in another phase
    length = math.hypot(*map(abs, x))
    return estimates, [-v / length for v in x]
