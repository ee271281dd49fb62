import numpy as np


def normal_equations(A: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Minimise ‖Ax − b‖ by solving the normal equation A*Ax = A*b.

    A is M×N with M ≥ N, of full rank and well conditioned, and b has length M; leave both unchanged.
    Return x, of length N.
    """
    raise NotImplementedError
