import numpy as np


def cholesky(A: np.ndarray) -> np.ndarray:
    """Return the lower triangular L with a positive diagonal and A = LL*.

    A is N×N and symmetric; leave it unchanged. Raise ValueError unless A is positive definite.
    """
    raise NotImplementedError
