import numpy as np


def matrix_norm(A: np.ndarray, kind: str) -> float:
    """Find a norm of a matrix: entrywise "max", "sum" or "frobenius", or induced "row" or "column".

    A is M×N; leave it unchanged. Return a number. Raise ValueError for any other kind.
    """
    raise NotImplementedError
