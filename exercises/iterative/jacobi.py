import numpy as np


def jacobi(A: np.ndarray, b: np.ndarray, x0: np.ndarray, steps: int) -> np.ndarray:
    """Take `steps` steps of Jacobi's iteration for Ax = b.

    A is N×N; b and x0 have length N. Leave them unchanged.
    Return the iterates as the rows of a (steps + 1)×N array, with x0 in row 0.
    Raise ValueError for a zero on the diagonal.
    """
    raise NotImplementedError
