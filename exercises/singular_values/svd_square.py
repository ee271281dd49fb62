import numpy as np


def svd_square(A: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Find the singular value decomposition A = U·diag(s)·V*, where V* is the transpose of V.

    A is N×N and regular; leave it unchanged. Return (U, s, V): U and V are N×N and orthogonal,
    and s is a vector of N positive numbers in descending order.
    """
    raise NotImplementedError
