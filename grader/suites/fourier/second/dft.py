import cmath

import numpy as np


def dft(f: np.ndarray) -> list[complex]:
    fhat = []
    for k in range(len(f)):
        z, total = cmath.rect(1, 2 * cmath.pi * k / len(f)), 0j
        for value in f[::-1]:  # Horner's rule
            total = total * z + value
        fhat.append(total)
    return fhat
