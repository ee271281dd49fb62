import math

import numpy as np


def rbf_interpolate(
    points: np.ndarray, values: np.ndarray, query: np.ndarray, kind: str, c: float
) -> list[float]:
    def phi(x: np.ndarray, y: np.ndarray) -> float:
        s = float(x @ x - 2 * x @ y + y @ y)
        if kind == "tps":
            return s * math.log(s) / 2 if s > 0 else 0.0
        return math.exp(-c * c * s) if kind == "gauss" else math.pow(s + c * c, 0.5 if kind == "mq" else -0.5)

    alpha = np.linalg.inv([[phi(x, y) for y in points] for x in points]) @ values
    return [sum(a * phi(x, y) for a, y in zip(alpha, points, strict=True)) for x in query]
