import numpy as np


def gershgorin(A: np.ndarray) -> tuple[list[complex], list[float]]:
    centers, radii = [], []
    for k, row in enumerate(A.tolist()):
        centers.append(row[k])
        radii.append(sum(abs(a) for a in reversed(row)) - abs(row[k]))
    return centers, radii
