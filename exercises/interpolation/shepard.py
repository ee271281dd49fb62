import numpy as np


def shepard(points: np.ndarray, values: np.ndarray, query: np.ndarray, p: float) -> np.ndarray:
    """Return the M values of Shepard's interpolant, whose weights are 1/distance**p.

    points is N×2, values has length N, and query is M×2; leave all three unchanged.
    At a query point that is one of the points, the result is that point's value.
    """
    raise NotImplementedError
