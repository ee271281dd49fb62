import numpy as np


def linear_regression(x: np.ndarray, y: np.ndarray) -> tuple[float, float]:
    """Fit the line a0 + a1·x to the points (x[k], y[k]) by least squares.

    x and y have one length, and x holds at least two different values; leave both unchanged.
    Return (a0, a1): the intercept, and then the slope.
    """
    raise NotImplementedError
