import numpy as np


def tridiagonal_solve(lower: np.ndarray, diag: np.ndarray, upper: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Solve a strictly dominant tridiagonal system in O(N) time and memory.

    diag and b have length N; lower and upper, below and above the diagonal, have length N − 1.
    Leave all four unchanged. Return x, of length N.
    """
    raise NotImplementedError
