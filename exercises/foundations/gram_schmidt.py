import numpy as np


def gram_schmidt(A: np.ndarray) -> np.ndarray:
    """Orthonormalise the columns of A, in order.

    A is N×m with independent columns; leave it unchanged. Return the N×m matrix E whose first k columns
    are orthonormal and span the same space as A's first k, with ⟨e_k, a_k⟩ > 0.
    """
    raise NotImplementedError
