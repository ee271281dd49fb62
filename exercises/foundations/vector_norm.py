import numpy as np


def vector_norm(x: np.ndarray, kind: str) -> float:
    """Find the "max", "sum" or "euclidean" norm of a vector.

    x has length N; leave it unchanged. Return a number. Raise ValueError for any other kind.
    """
    raise NotImplementedError
