import math

import numpy as np


def energy(A: np.ndarray, b: np.ndarray, x: np.ndarray) -> tuple[float, float]:
    n = len(x)
    square = sum(float(A[i, j]) * x[i] * x[j] for i in range(n) for j in range(n))
    value = sum(x[i] * (sum(A[i, j] * x[j] for j in range(n)) - 2 * b[i]) for i in range(n))
    return math.sqrt(square), float(value)
