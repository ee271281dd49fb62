import numpy as np


def matrix_properties(A: np.ndarray) -> set[str]:
    """Find which of "symmetric", "orthogonal" and "normal" hold for A.

    A is N×N; leave it unchanged. Return the set of those that hold, to 1e-10 relative to
    ‖A‖, 1 and ‖A‖² in turn.
    """
    raise NotImplementedError
