import numpy as np


def gauss_solve(A: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Solve Ax = b by Gaussian elimination with partial pivoting.

    A is N×N and b has length N; leave both unchanged. Return x, of length N.
    Raise ValueError if A is singular.
    """
    raise NotImplementedError
