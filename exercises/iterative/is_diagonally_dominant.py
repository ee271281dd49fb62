import numpy as np


def is_diagonally_dominant(A: np.ndarray) -> bool:
    """Return whether A is strictly diagonally dominant by rows.

    A is N×N; leave it unchanged.
    """
    raise NotImplementedError
