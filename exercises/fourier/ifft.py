import numpy as np


def ifft(fhat: np.ndarray) -> np.ndarray:
    """Return f[k] = (1/N)·Σ fhat[j]·exp(-2πikj/N), in O(N log N) operations.

    fhat has length N and may be complex; leave it unchanged.
    Raise ValueError unless N is a power of two.
    """
    raise NotImplementedError
