from collections.abc import Callable

import numpy as np


def l2_polynomial(f: Callable[[float], float], a: float, b: float, degree: int) -> list[float]:
    size, panels = degree + 1, 24
    h = (b - a) / (4 * panels)
    values = [f(a + k * h) for k in range(4 * panels + 1)]
    moments = [0.0] * size
    for panel in range(panels):  # Boole's rule
        for k, weight in enumerate((7, 32, 12, 32, 7), start=4 * panel):
            for m in range(size):
                moments[m] += 2 * h / 45 * weight * values[k] * (a + k * h) ** m
    integrals = [(b**power - a**power) / power for power in range(1, 2 * size)]
    return list(np.linalg.solve([integrals[m : m + size] for m in range(size)], moments))
