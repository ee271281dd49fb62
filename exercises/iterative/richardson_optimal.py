import numpy as np


def richardson_optimal(A: np.ndarray) -> tuple[float, float]:
    """Return (omega, rate): the best parameter of Richardson's iteration, and ‖I − omega·A‖₂ for it.

    A is N×N, symmetric and positive definite; leave it unchanged.
    """
    raise NotImplementedError
