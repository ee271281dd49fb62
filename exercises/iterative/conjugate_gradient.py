from collections.abc import Callable

import numpy as np


def conjugate_gradient(
    matvec: Callable[[np.ndarray], np.ndarray], b: np.ndarray, x0: np.ndarray, steps: int
) -> np.ndarray:
    """Take `steps` steps of the conjugate gradient method for Ax = b.

    matvec(v) returns Av for one vector v of length N. Call it at most 5(steps + 1) times.
    A is symmetric and positive definite; b ≠ 0 and x0 have length N. Leave them unchanged.
    Return the iterates as the rows of a (steps + 1)×N array, with x0 in row 0.
    Once the residual is at most 1e-14·‖b‖, the later rows stay where they are.
    """
    raise NotImplementedError
