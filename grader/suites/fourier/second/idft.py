import cmath

import numpy as np


def idft(fhat: np.ndarray) -> list[complex]:
    n = len(fhat)
    root = cmath.exp(-2j * cmath.pi / n)
    return [sum(fhat[j] / n * root ** (k * j) for j in range(n)) for k in range(n)]
