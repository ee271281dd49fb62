import numpy as np


def rbf_kernel(r: np.ndarray, kind: str, c: float) -> np.ndarray:
    """Return Φ at each distance in r, as an array of the same shape; leave r unchanged.

    "mq" is √(r² + c²), "imq" is 1/√(r² + c²), "gauss" is exp(-c²r²),
    and "tps" is r²·log r, with 0 at r = 0. Raise ValueError for another kind.
    """
    raise NotImplementedError
