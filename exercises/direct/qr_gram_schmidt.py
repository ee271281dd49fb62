import numpy as np


def qr_gram_schmidt(A: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return (Q, R) with A = QR, by Gram-Schmidt.

    A is N×N with a condition number of at most 1000; leave it unchanged.
    Q is orthogonal, and R is upper triangular with a positive diagonal.
    """
    raise NotImplementedError
