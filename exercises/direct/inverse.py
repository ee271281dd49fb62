import numpy as np


def inverse(A: np.ndarray) -> np.ndarray:
    """Return the inverse of A, by elimination with partial pivoting.

    A is N×N; leave it unchanged. Raise ValueError if A is singular.
    """
    raise NotImplementedError
