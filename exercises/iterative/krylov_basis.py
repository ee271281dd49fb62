from collections.abc import Callable

import numpy as np


def krylov_basis(matvec: Callable[[np.ndarray], np.ndarray], v: np.ndarray, n: int) -> np.ndarray:
    """Return orthonormal columns, the first k of which span v, Av, …, A^(k−1) v.

    matvec(v) returns Av for one vector v of length N. v ≠ 0; leave it unchanged.
    The result is N×n, or narrower if a remainder is at most 1e-10 of the product that it came from.
    """
    raise NotImplementedError
