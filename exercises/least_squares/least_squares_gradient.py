import numpy as np


def least_squares_gradient(A: np.ndarray, b: np.ndarray, x0: np.ndarray, steps: int) -> np.ndarray:
    """Run the gradient method on the normal equation A*Ax = A*b.

    A is M×N with M ≥ N and full rank, b has length M and x0 length N; leave them unchanged.
    Return the iterates as an array of shape (steps + 1, N), starting with x0.
    Once ‖A*Ax − A*b‖ ≤ 1e-14·‖A*b‖, the later rows stay at the solution.
    """
    raise NotImplementedError
