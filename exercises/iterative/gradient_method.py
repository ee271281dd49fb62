import numpy as np


def gradient_method(A: np.ndarray, b: np.ndarray, x0: np.ndarray, steps: int) -> np.ndarray:
    """Take `steps` steps of steepest descent for Ax = b.

    A is N×N, symmetric and positive definite; b ≠ 0 and x0 have length N. Leave them unchanged.
    Return the iterates as the rows of a (steps + 1)×N array, with x0 in row 0.
    Once the residual is at most 1e-14·‖b‖, the later rows stay where they are.
    """
    raise NotImplementedError
