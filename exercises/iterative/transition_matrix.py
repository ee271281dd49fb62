import numpy as np


def transition_matrix(A: np.ndarray, method: str) -> np.ndarray:
    """Return the N×N matrix B with which the method's step is x ↦ Bx + f.

    method is "jacobi" or "seidel". A is N×N with no zero on its diagonal; leave it unchanged.
    """
    raise NotImplementedError
