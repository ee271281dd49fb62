import numpy as np


def fft(f: np.ndarray) -> np.ndarray:
    """Return the transform fhat[k] = Σ f[j]·exp(+2πikj/N), in O(N log N) operations.

    f has length N and may be complex; leave it unchanged.
    Raise ValueError unless N is a power of two.
    """
    raise NotImplementedError
