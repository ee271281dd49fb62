import numpy as np


def hilbert(n: int) -> np.ndarray:
    """Build the Hilbert matrix, whose entry [i, j] is the integral of x^i·x^j over [0, 1].

    n is at least 1, and i and j count from 0. Return an n×n matrix of floats.
    """
    raise NotImplementedError
