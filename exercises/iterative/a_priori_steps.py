import numpy as np


def a_priori_steps(q: float, error0: float, tol: float) -> int:
    """Return the least whole n ≥ 0 with q**n * error0 ≤ tol.

    error0 and tol are positive. Raise ValueError unless 0 < q < 1.
    """
    raise NotImplementedError
