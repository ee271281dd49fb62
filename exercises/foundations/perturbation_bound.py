import numpy as np


def perturbation_bound(A: np.ndarray, b: np.ndarray, db: np.ndarray) -> float:
    """Bound ‖Δx‖₂/‖x‖₂ by the perturbation lemma, where Ax = b and A(x + Δx) = b + db.

    A is N×N and regular; b and db have length N, and b is not zero. Leave all three unchanged.
    Return a number.
    """
    raise NotImplementedError
