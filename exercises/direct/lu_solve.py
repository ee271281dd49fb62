import numpy as np


def lu_solve(L: np.ndarray, U: np.ndarray, B: np.ndarray) -> np.ndarray:
    """Solve LUX = B.

    L is lower triangular with ones on its diagonal, and U is upper triangular and regular; both are N×N.
    B is N×k. Leave all three unchanged. Return X, which is N×k.
    """
    raise NotImplementedError
