import numpy as np


def qr_iteration(A: np.ndarray, steps: int) -> np.ndarray:
    """Repeat `steps` times: factor the matrix as QR, and replace it by RQ.

    A is N×N and symmetric positive definite; leave it unchanged.
    Return the N×N matrix A_steps. Any sign convention of the QR factorization is accepted.
    """
    raise NotImplementedError
