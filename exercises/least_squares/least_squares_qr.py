import numpy as np


def least_squares_qr(A: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Minimise ‖Ax − b‖ with a QR factorization, never forming A*A.

    A is M×N with M ≥ N and full rank, and b has length M; leave both unchanged.
    Return x, of length N, right to 1e-5 even at a condition number of 1e9.
    """
    raise NotImplementedError
