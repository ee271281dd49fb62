from collections.abc import Callable

import numpy as np


def fixed_point(F: Callable[[np.ndarray], np.ndarray], x0: np.ndarray, steps: int) -> list[list[float]]:
    rows = [[float(entry) for entry in x0]]
    while len(rows) <= steps:
        rows.append([float(entry) for entry in F(np.array(rows[-1]))])
    return rows
