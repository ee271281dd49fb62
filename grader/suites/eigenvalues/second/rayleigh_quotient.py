import math

import numpy as np


def rayleigh_quotient(A: np.ndarray, x: np.ndarray) -> complex:
    length = math.sqrt(sum(abs(entry) ** 2 for entry in x))
    u = [complex(entry) / length for entry in x]
    total = 0j
    for j in range(len(u)):
        for i in range(len(u)):
            total += u[i].conjugate() * A[i, j] * u[j]
    return total
