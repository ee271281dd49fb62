import numpy as np


def line_minimum(A: np.ndarray, b: np.ndarray, x: np.ndarray, e: np.ndarray) -> np.ndarray:
    """Return the point x + te at which F(y) = ⟨Ay, y⟩ − 2⟨y, b⟩ is least.

    A is N×N, symmetric and positive definite; b, x and e ≠ 0 have length N. Leave them unchanged.
    """
    raise NotImplementedError
