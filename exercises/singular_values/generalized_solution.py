import numpy as np


def generalized_solution(A: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Find the shortest of the vectors x that minimise ‖Ax − b‖₂.

    A is M×N, of any shape and rank, and b has length M; leave both unchanged. Return x, of length N.
    A singular value of at most 1e-6 times the largest counts as 0.
    """
    raise NotImplementedError
