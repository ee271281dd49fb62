import numpy as np


def a_orthonormalize(A: np.ndarray, S: np.ndarray) -> np.ndarray:
    """Return the N×n matrix that Gram-Schmidt makes of S's columns in the product ⟨x, y⟩_A = ⟨Ax, y⟩.

    A is N×N, symmetric and positive definite; S is N×n with independent columns. Leave them unchanged.
    """
    raise NotImplementedError
