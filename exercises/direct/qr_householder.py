import numpy as np


def qr_householder(A: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return (Q, R) with A = QR, by Householder reflections.

    A is M×N with M ≥ N and rank N; leave it unchanged.
    Q is M×M and orthogonal. R is M×N and upper triangular, with any signs on its diagonal.
    """
    raise NotImplementedError
