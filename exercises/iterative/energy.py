import numpy as np


def energy(A: np.ndarray, b: np.ndarray, x: np.ndarray) -> tuple[float, float]:
    """Return (‖x‖_A, F(x)), where F(x) = ⟨Ax, x⟩ − 2⟨x, b⟩.

    A is N×N, symmetric and positive definite; b and x have length N. Leave them unchanged.
    """
    raise NotImplementedError
