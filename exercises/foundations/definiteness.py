import numpy as np


def definiteness(A: np.ndarray) -> str:
    """Classify a symmetric nonzero N×N matrix by the signs of its eigenvalues; leave A unchanged.

    Return "positive definite", "positive semidefinite", "negative definite", "negative semidefinite"
    or "indefinite". An eigenvalue within 1e-10·ρ(A) of 0 counts as 0.
    """
    raise NotImplementedError
