import numpy as np


def idft(fhat: np.ndarray) -> np.ndarray:
    """Return f[k] = (1/N)·Σ fhat[j]·exp(-2πikj/N).

    fhat has any length N ≥ 1 and may be complex; leave it unchanged.
    """
    raise NotImplementedError
