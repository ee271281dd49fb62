import numpy as np


def richardson(A: np.ndarray, b: np.ndarray, x0: np.ndarray, omega: float, steps: int) -> np.ndarray:
    """Take `steps` steps of Richardson's iteration for Ax = b, with the parameter omega.

    A is N×N; b and x0 have length N. Leave them unchanged.
    Return the iterates as the rows of a (steps + 1)×N array, with x0 in row 0.
    """
    raise NotImplementedError
