import numpy as np


def qr_solve(Q: np.ndarray, R: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Solve QRx = b.

    Q is orthogonal, and R is upper triangular and regular; both are N×N, and b has length N.
    Leave all three unchanged. Return x, of length N.
    """
    raise NotImplementedError
