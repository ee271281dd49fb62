import numpy as np


def project(x: np.ndarray, E: np.ndarray) -> np.ndarray:
    """Project x orthogonally on the span of E's columns.

    x has length N, and E is N×m with orthonormal columns; leave both unchanged.
    Return the projection, of length N.
    """
    raise NotImplementedError
