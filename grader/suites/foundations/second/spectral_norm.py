import math

import numpy as np


def spectral_norm(A: np.ndarray) -> float:
    # AA* has the same nonzero eigenvalues as A*A.
    products = [[sum(float(a) * float(b) for a, b in zip(u, v, strict=True)) for v in A] for u in A]
    return max(math.sqrt(abs(value)) for value in np.linalg.eigvals(np.array(products)))
