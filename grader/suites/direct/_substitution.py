"""Known mistakes that are the same for upper and for lower triangular systems."""

import numpy as np

from grader.kit import Matrix, Vector


def absolute_threshold(T: Matrix, b: Vector) -> Vector:
    """A regular matrix of tiny entries is called singular. Compare a diagonal entry with 0 itself."""
    if np.abs(np.diag(T)).min() < 1e-12:
        raise ValueError("the matrix is singular")
    return np.linalg.solve(T, b)


def zero_not_refused(T: Matrix, b: Vector) -> Vector:
    """A zero on the diagonal raises no ValueError. NumPy only warns when it divides by 0, so test for it."""
    return np.linalg.solve(T, b) if np.diag(T).all() else b * np.nan
