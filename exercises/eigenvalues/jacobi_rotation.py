import numpy as np


def jacobi_rotation(A: np.ndarray, p: int, q: int) -> np.ndarray:
    """Find a rotation Q in the (p, q) plane that makes entry [p, q] of Q*AQ zero.

    A is N×N and symmetric; leave it unchanged. The indices count from 0, and p < q.
    Return the whole N×N matrix Q. Any angle that does the job is accepted.
    """
    raise NotImplementedError
