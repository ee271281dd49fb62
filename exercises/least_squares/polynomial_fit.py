import numpy as np


def polynomial_fit(x: np.ndarray, y: np.ndarray, degree: int) -> np.ndarray:
    """Fit a polynomial of at most this degree to the points (x[k], y[k]) by least squares.

    x and y have one length, and x holds more than `degree` different values; leave both unchanged.
    Return the degree + 1 coefficients, from a0 upwards.
    """
    raise NotImplementedError
