import math

import numpy as np


def line_minimum(A: np.ndarray, b: np.ndarray, x: np.ndarray, e: np.ndarray) -> list[float]:
    n = len(x)
    length = math.sqrt(sum(float(A[i, j]) * e[i] * e[j] for i in range(n) for j in range(n)))
    unit = [entry / length for entry in e]
    t = sum(unit[i] * (b[i] - sum(A[i, j] * x[j] for j in range(n))) for i in range(n))
    return [x[i] + t * unit[i] for i in range(n)]
