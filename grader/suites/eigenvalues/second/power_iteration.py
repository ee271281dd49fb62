import math

import numpy as np


def power_iteration(A: np.ndarray, x0: np.ndarray, steps: int) -> tuple[list[complex], list[complex]]:
    n, x, estimates = len(x0), [complex(entry) for entry in x0], []
    for _ in range(steps):
        y = [sum(complex(A[i, j]) * x[j] for j in range(n)) for i in range(n)]
        estimates.append(sum(y[i] * x[i].conjugate() for i in range(n)) / sum(abs(v) ** 2 for v in x))
        largest = max(y, key=abs)  # dividing by it changes the sign or the phase too
        x = [v / largest for v in y]
    length = math.sqrt(sum(abs(v) ** 2 for v in x))
    return estimates, [v / length for v in x]
