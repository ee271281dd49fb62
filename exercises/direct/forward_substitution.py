import numpy as np


def forward_substitution(L: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Solve Lx = b for a lower triangular L, whose diagonal need not be all ones.

    L is N×N and b has length N; leave both unchanged. Return x, of length N.
    Raise ValueError if the diagonal of L holds a zero.
    """
    raise NotImplementedError
