import numpy as np


def thin_plate_spline(points: np.ndarray, values: np.ndarray, query: np.ndarray) -> np.ndarray:
    """Return the M values of the thin plate spline with a linear term and its side conditions.

    points is N×2, values has length N, and query is M×2; leave all three unchanged.
    There are at least 3 points. They are distinct, and not all on one line.
    """
    raise NotImplementedError
