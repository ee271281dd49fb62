import numpy as np


def gauss_full_pivot(A: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Solve Ax = b by Gaussian elimination with full pivoting.

    A is N×N and b has length N; leave both unchanged. Return x, of length N, in the original order.
    Raise ValueError if A is singular.
    """
    raise NotImplementedError
