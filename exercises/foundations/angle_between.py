import numpy as np


def angle_between(x: np.ndarray, y: np.ndarray) -> float:
    """Find the angle between two vectors, in radians.

    x and y have length N; leave both unchanged. Return a number in [0, π], accurate to 1e-7.
    Raise ValueError if x or y is the zero vector.
    """
    raise NotImplementedError
