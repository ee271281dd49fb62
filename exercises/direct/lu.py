import numpy as np


def lu(A: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return (L, U) with A = LU, without swapping rows.

    A is N×N; leave it unchanged. L is lower triangular with ones on its diagonal; U is upper triangular.
    Raise ValueError if a pivot before the last is zero.
    """
    raise NotImplementedError
