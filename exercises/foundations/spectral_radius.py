import numpy as np


def spectral_radius(A: np.ndarray) -> float:
    """Find ρ(A), the largest absolute value of an eigenvalue of A.

    A is a real N×N matrix, whose eigenvalues may be complex; leave it unchanged. Return a real number.
    """
    raise NotImplementedError
