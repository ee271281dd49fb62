import numpy as np


def spectral_norm(A: np.ndarray) -> float:
    """Find ‖A‖₂ from the eigenvalues of A*A, where A* is the transpose.

    A is M×N; leave it unchanged. Return a number.
    """
    raise NotImplementedError
