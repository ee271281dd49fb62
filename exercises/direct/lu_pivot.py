import numpy as np


def lu_pivot(A: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return (P, L, U) with PA = LU, by partial pivoting.

    A is N×N and regular; leave it unchanged. P is a permutation matrix, L is lower triangular with
    ones on its diagonal and no entry above 1 in size, and U is upper triangular.
    """
    raise NotImplementedError
