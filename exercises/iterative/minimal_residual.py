import numpy as np


def minimal_residual(A: np.ndarray, b: np.ndarray, S: np.ndarray) -> np.ndarray:
    """Return the x in the span of S's columns for which ‖b − Ax‖₂ is least.

    A is N×N and regular; b has length N; S is N×n with independent columns. Leave them unchanged.
    """
    raise NotImplementedError
