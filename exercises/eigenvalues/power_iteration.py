import numpy as np


def power_iteration(A: np.ndarray, x0: np.ndarray, steps: int) -> tuple[np.ndarray, np.ndarray]:
    """Estimate the eigenvalue of A with the largest modulus, by x_{k+1} = Ax_k.

    A is N×N, normal and maybe complex, and x0 is real; leave both unchanged.
    Return (estimates, x): estimates[k] = ⟨x_{k+1}, x_k⟩/‖x_k‖² for k = 0 … steps−1,
    and x is x_steps scaled to length 1.
    """
    raise NotImplementedError
