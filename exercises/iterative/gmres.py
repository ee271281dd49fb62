from collections.abc import Callable

import numpy as np


def gmres(
    matvec: Callable[[np.ndarray], np.ndarray], b: np.ndarray, x0: np.ndarray, n: int, cycles: int
) -> np.ndarray:
    """Return x after `cycles` cycles of GMRES for Ax = b, each on a Krylov subspace of dimension n.

    matvec(v) returns Av for one vector v of length N. Call it at most 2(n + 1) times a cycle.
    A is regular; b ≠ 0 and x0 have length N. Leave them unchanged. A zero residual ends the run.
    """
    raise NotImplementedError
