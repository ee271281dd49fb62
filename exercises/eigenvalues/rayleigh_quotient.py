import numpy as np


def rayleigh_quotient(A: np.ndarray, x: np.ndarray) -> complex:
    """Compute ⟨Ax, x⟩/‖x‖², where the inner product conjugates its second vector.

    A is N×N and x is a nonzero vector of length N; either may be complex. Leave both unchanged.
    Return one number.
    """
    raise NotImplementedError
