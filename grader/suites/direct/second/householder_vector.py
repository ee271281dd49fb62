import numpy as np


def householder_vector(a: np.ndarray) -> list[float]:
    # Scaled to a first entry of 1, and with the minus sign for a₁ = 0.
    length = sum(float(entry) ** 2 for entry in a) ** 0.5
    first = a[0] + length if a[0] > 0 else a[0] - length
    return [1.0, *(entry / first for entry in a[1:])]
