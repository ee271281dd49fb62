import numpy as np


def rbf_interpolate(
    points: np.ndarray, values: np.ndarray, query: np.ndarray, kind: str, c: float
) -> np.ndarray:
    """Return the M values of the interpolant Σ alpha[j]·Φ(‖x - points[j]‖), with no polynomial term.

    points is N×2, values has length N, and query is M×2; leave all three unchanged.
    kind is "mq", "imq", "tps" or "gauss", and c is its parameter.
    """
    raise NotImplementedError
