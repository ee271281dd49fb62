import numpy as np


def dft(f: np.ndarray) -> np.ndarray:
    """Return the transform fhat[k] = Σ f[j]·exp(+2πikj/N).

    f has any length N ≥ 1 and may be complex; leave it unchanged.
    """
    raise NotImplementedError
