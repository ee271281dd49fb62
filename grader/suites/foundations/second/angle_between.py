import math

import numpy as np


def angle_between(x: np.ndarray, y: np.ndarray) -> float:
    if not any(x) or not any(y):
        raise ValueError("zero vector")
    # Lagrange's identity gives the area of the parallelogram, ‖x‖·‖y‖·sin φ.
    inner = squared_area = 0.0
    for i in range(len(x)):
        inner += float(x[i]) * float(y[i])
        for j in range(i):
            squared_area += (float(x[i]) * float(y[j]) - float(x[j]) * float(y[i])) ** 2
    return math.atan2(math.sqrt(squared_area), inner)
