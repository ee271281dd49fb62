import numpy as np


def linear_regression(x: np.ndarray, y: np.ndarray) -> list[float]:
    m, sx, sy, sxx, sxy = len(x), 0.0, 0.0, 0.0, 0.0
    for k in range(m):
        sx += x[k]
        sy += y[k]
        sxx += x[k] * x[k]
        sxy += x[k] * y[k]
    determinant = m * sxx - sx * sx
    return [(sy * sxx - sx * sxy) / determinant, (m * sxy - sx * sy) / determinant]
