import numpy as np


def compress_svd(image: np.ndarray, modes: int) -> np.ndarray:
    """Find the best approximation of rank at most `modes` to an image.

    image is H×W, or H×W×3 and then treated channel by channel; it may have the type uint8. Leave it
    unchanged. Return an array of floats of the same shape, neither rounded nor clipped.
    """
    raise NotImplementedError
