import numpy as np


def relaxation(B: np.ndarray, f: np.ndarray, x0: np.ndarray, omega: float, steps: int) -> np.ndarray:
    """Take `steps` steps of the iteration x ↦ Bx + f, relaxed by omega.

    B is N×N; f and x0 have length N. Leave them unchanged.
    Return the iterates as the rows of a (steps + 1)×N array, with x0 in row 0.
    """
    raise NotImplementedError
