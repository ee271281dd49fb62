import numpy as np


def orthogonalized_projection(A: np.ndarray, b: np.ndarray, C: np.ndarray) -> np.ndarray:
    """Return the orthogonal projection of the solution of Ax = b on the span of the columns of AᵀC.

    Do not solve for the solution itself. A is N×N and regular; b has length N; C is N×n with independent
    columns. Leave them unchanged.
    """
    raise NotImplementedError
