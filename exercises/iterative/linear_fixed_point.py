import numpy as np


def linear_fixed_point(B: np.ndarray, f: np.ndarray, x0: np.ndarray, tol: float) -> tuple[np.ndarray, int]:
    """Iterate x ↦ Bx + f from x0 until the a posteriori bound is at most tol.

    B is N×N; f and x0 have length N. Leave them unchanged. Use the maximum norm and the row norm.
    Return (x, n): the iterate, and the number n ≥ 1 of steps that led to it.
    Raise ValueError if the row norm of B is 1 or more.
    """
    raise NotImplementedError
