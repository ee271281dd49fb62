import numpy as np


def fourier_coefficients(samples: np.ndarray, K: int) -> tuple[np.ndarray, np.ndarray]:
    """Return (a, b), the coefficients of cos kx and sin kx for k = 0, ..., K.

    samples holds the N > 2K real values f(2πj/N); leave it unchanged.
    a and b have length K + 1. a[0] is the mean, and b[0] is 0.
    """
    raise NotImplementedError
