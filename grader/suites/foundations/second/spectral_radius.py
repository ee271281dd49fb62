import math

import numpy as np


def spectral_radius(A: np.ndarray) -> float:
    radius = 0.0
    for value in np.linalg.eig(A.T)[0]:
        radius = max(radius, math.hypot(value.real, value.imag))
    return radius
