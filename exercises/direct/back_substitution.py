import numpy as np


def back_substitution(U: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Solve Ux = b for an upper triangular U.

    U is N×N and b has length N; leave both unchanged. Return x, of length N.
    Raise ValueError if the diagonal of U holds a zero.
    """
    raise NotImplementedError
