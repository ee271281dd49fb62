import numpy as np


def pseudoinverse(A: np.ndarray) -> np.ndarray:
    """Find the Moore-Penrose pseudoinverse A⁺.

    A is M×N, of any shape and rank; leave it unchanged. Return the N×M matrix A⁺.
    A singular value of at most 1e-6 times the largest counts as 0.
    """
    raise NotImplementedError
