import math

import numpy as np


def perturbation_bound(A: np.ndarray, b: np.ndarray, db: np.ndarray) -> float:
    values = np.linalg.eigvalsh(A.T @ A)
    change = size = 0.0
    for i in range(len(b)):
        change += float(db[i]) ** 2
        size += float(b[i]) ** 2
    return math.sqrt(max(values) / min(values) * change / size)
