import numpy as np


def shifted_inverse_iteration(
    A: np.ndarray, shift: float, x0: np.ndarray, steps: int
) -> tuple[np.ndarray, np.ndarray]:
    """Estimate the eigenvalue of A nearest to shift, by solving (A − shift·I)x_{k+1} = x_k.

    A is N×N, normal and maybe complex; shift and x0 are real. Leave A and x0 unchanged.
    Return (estimates, x): estimates[k] = shift + 1/μ_k, with μ_k = ⟨x_{k+1}, x_k⟩/‖x_k‖²,
    for k = 0 … steps−1, and x is x_steps scaled to length 1.
    """
    raise NotImplementedError
