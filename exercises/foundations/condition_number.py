import numpy as np


def condition_number(A: np.ndarray, kind: str) -> float:
    """Find cond A = ‖A‖·‖A⁻¹‖ in the "row", "column" or "spectral" norm.

    A is N×N and regular; leave it unchanged. Return a number.
    """
    raise NotImplementedError
