import numpy as np


def svd_solve(U: np.ndarray, s: np.ndarray, V: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Solve Ax = b, given the SVD A = U·diag(s)·V*, where V* is the transpose of V.

    U and V are N×N and orthogonal, s holds N positive numbers, and b has length N; leave all four
    unchanged. Return x, of length N.
    """
    raise NotImplementedError
