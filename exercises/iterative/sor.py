import numpy as np


def sor(A: np.ndarray, b: np.ndarray, x0: np.ndarray, omega: float, steps: int) -> np.ndarray:
    """Take `steps` sweeps of SOR for Ax = b, each from the first component to the last.

    A is N×N; b and x0 have length N. Leave them unchanged. A has no zero on its diagonal.
    Return the iterates as the rows of a (steps + 1)×N array, with x0 in row 0.
    """
    raise NotImplementedError
