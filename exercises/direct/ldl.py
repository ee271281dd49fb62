import numpy as np


def ldl(A: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return (L, d) with A = L diag(d) L*, without swapping rows.

    A is N×N and symmetric, and may be indefinite; leave it unchanged. L is lower triangular with ones
    on its diagonal, and d is a vector. Raise ValueError if a pivot before the last is zero.
    """
    raise NotImplementedError
