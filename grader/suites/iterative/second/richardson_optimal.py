import numpy as np


def richardson_optimal(A: np.ndarray) -> tuple[float, float]:
    values = sorted(float(value.real) for value in np.linalg.eigvals(A))
    omega = 1 / (values[0] / 2 + values[-1] / 2)
    return omega, max(abs(1 - omega * value) for value in values)
