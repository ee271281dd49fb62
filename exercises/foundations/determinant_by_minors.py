import numpy as np


def determinant_by_minors(A: np.ndarray) -> float:
    """Find det A by expansion along a row.

    A is N×N with 1 ≤ N ≤ 6; leave it unchanged. Return a number.
    """
    raise NotImplementedError
