import numpy as np


def svd(A: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Find the singular value decomposition A = USV*, where V* is the transpose of V.

    A is M×N with M ≥ N, of any rank; leave it unchanged. Return (U, s, V): U is M×M and V is N×N, both
    orthogonal, and s is the diagonal of the M×N matrix S, a vector of length N in descending order.
    A singular value of at most 1e-6·s[0] counts as 0.
    """
    raise NotImplementedError
