import math

import numpy as np


def thin_plate_spline(points: np.ndarray, values: np.ndarray, query: np.ndarray) -> list[float]:
    centre = points.mean(axis=0)

    def row(x: np.ndarray) -> list[float]:
        squares = [math.dist(x, point) ** 2 for point in points]
        return [*(x - centre), 1.0, *(s * math.log(s) if s else 0.0 for s in squares)]

    rows = [row(point) for point in points]
    sides = [[0.0, 0.0, 0.0, *(entries[k] for entries in rows)] for k in range(3)]
    coefficients = np.linalg.inv(sides + rows) @ [0, 0, 0, *values]
    return [sum(a * b for a, b in zip(coefficients, row(x), strict=True)) for x in query]
