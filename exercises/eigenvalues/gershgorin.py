import numpy as np


def gershgorin(A: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Find the Gershgorin discs of the rows of A.

    A is N×N, real or complex; leave it unchanged.
    Return (centers, radii), two vectors of length N whose entry k belongs to row k.
    """
    raise NotImplementedError
