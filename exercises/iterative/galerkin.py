import numpy as np


def galerkin(A: np.ndarray, b: np.ndarray, S: np.ndarray) -> np.ndarray:
    """Return the x in the span of S's columns that is nearest to the solution of Ax = b in the A-norm.

    A is N×N, symmetric and positive definite; b has length N; S is N×n with independent columns. Leave them
    unchanged.
    """
    raise NotImplementedError
