import numpy as np


def cholesky_solve(L: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Solve LL*x = b, where L* is the transpose of L.

    L is N×N and lower triangular with a positive diagonal, and b has length N; leave both unchanged.
    Return x, of length N.
    """
    raise NotImplementedError
