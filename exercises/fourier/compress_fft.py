import numpy as np


def compress_fft(image: np.ndarray, radius: float) -> np.ndarray:
    """Return the real H×W image rebuilt from its low frequencies, as unclipped floats.

    Keep the entries [k, j] of the transform with min(k, H-k)² + min(j, W-j)² < radius².
    image is real, with any H and W; leave it unchanged.
    """
    raise NotImplementedError
