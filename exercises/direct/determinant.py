import numpy as np


def determinant(A: np.ndarray) -> float:
    """Return det A in O(N³) operations, by elimination with partial pivoting.

    A is N×N; leave it unchanged. For a singular A the result is 0, up to rounding.
    """
    raise NotImplementedError
