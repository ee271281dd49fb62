import numpy as np


def householder_vector(a: np.ndarray) -> np.ndarray:
    """Return u = a + τe₁ with τ = sign(a₁)‖a‖, or any nonzero multiple of it.

    a is a nonzero vector; leave it unchanged. If its first entry is 0, τ may have either sign.
    """
    raise NotImplementedError
