import numpy as np


def gauss_jordan(M: np.ndarray) -> np.ndarray:
    """Return the reduced row echelon form of M.

    M is m×n with small whole-number entries; leave it unchanged. The result is m×n too.
    After elimination, an entry of at most 1e-10·max|M| in size counts as 0.
    """
    raise NotImplementedError
