import numpy as np


def fft2(f: np.ndarray) -> np.ndarray:
    """Return fhat[k, j] = ΣΣ f[r, s]·exp(+2πikr/H)·exp(+2πijs/W).

    f is H×W, both sides are powers of two, and it may be complex; leave it unchanged.
    """
    raise NotImplementedError
