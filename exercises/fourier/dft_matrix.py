import numpy as np


def dft_matrix(N: int) -> np.ndarray:
    """Return the complex N×N matrix with the entries F[k, j] = exp(+2πikj/N).

    N is at least 1, and k and j start at 0.
    """
    raise NotImplementedError
