import numpy as np


def polynomial_fit(x: np.ndarray, y: np.ndarray, degree: int) -> list[float]:
    size = degree + 1
    power_sums, moments = [0.0] * (2 * size), [0.0] * size
    for point, value in zip(x.tolist(), y.tolist(), strict=True):
        for m in range(2 * size):
            power_sums[m] += point**m
        for m in range(size):
            moments[m] += point**m * value
    inverse = np.linalg.inv([power_sums[m : m + size] for m in range(size)])
    return [sum(inverse[j, m] * moments[m] for m in range(size)) for j in range(size)]
