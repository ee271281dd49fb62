import numpy as np


def cholesky_iteration(A: np.ndarray, steps: int) -> np.ndarray:
    """Repeat `steps` times: factor the matrix as LL*, and replace it by L*L.

    A is N×N and symmetric positive definite; leave it unchanged. Return the N×N matrix A_steps.
    """
    raise NotImplementedError
