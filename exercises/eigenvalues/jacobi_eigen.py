import numpy as np


def jacobi_eigen(A: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Find all the eigenvalues and eigenvectors of a symmetric matrix by Jacobi rotations.

    A is N×N with N ≤ 12; leave it unchanged. Return (values, vectors), in any order: the columns
    of vectors are orthonormal, and column k is an eigenvector for values[k], to 1e-9·‖A‖.
    """
    raise NotImplementedError
