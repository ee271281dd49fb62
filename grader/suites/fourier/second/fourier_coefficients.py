import cmath

import numpy as np


def fourier_coefficients(samples: np.ndarray, K: int) -> tuple[list[float], list[float]]:
    n = len(samples)
    a, b = [sum(map(float, samples)) / n], [0.0]
    for k in range(1, K + 1):
        z = cmath.exp(-2j * cmath.pi * k / n)
        c = sum(float(samples[j]) * z**j for j in range(n)) / n
        a.append(2 * c.real)
        b.append(-2 * c.imag)
    return a, b
