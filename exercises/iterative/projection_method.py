import numpy as np


def projection_method(
    A: np.ndarray, b: np.ndarray, x0: np.ndarray, S: np.ndarray, C: np.ndarray
) -> np.ndarray:
    """Return the x = x0 + Sα whose residual b − Ax is orthogonal to the columns of C.

    A is N×N, b and x0 have length N, S and C are N×n, and CᵀAS is regular. Leave them unchanged.
    """
    raise NotImplementedError
