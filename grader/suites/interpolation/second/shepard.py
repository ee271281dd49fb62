import math

import numpy as np


def shepard(points: np.ndarray, values: np.ndarray, query: np.ndarray, p: float) -> list[float]:
    result = []
    for x in query:
        mean = total = 0.0
        for point, value in zip(points, values, strict=True):
            if (r := math.dist(x, point)) < 1e-12:
                mean = float(value)
                break
            weight = math.exp(-p * math.log(r))
            total += weight
            mean += (value - mean) * weight / total
        result.append(mean)
    return result
