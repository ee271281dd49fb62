import math
from collections.abc import Callable

import numpy as np


def krylov_basis(matvec: Callable[[np.ndarray], np.ndarray], v: np.ndarray, n: int) -> np.ndarray:
    columns = [-np.array(v, dtype=float) / math.hypot(*v)]
    for k in range(min(n, len(v)) - 1):
        product = matvec(columns[k])
        w = product - sum(np.dot(product, column) * column for column in columns)
        if math.hypot(*w) <= 1e-10 * math.hypot(*product):
            break
        columns.append(-w / math.hypot(*w))
    return np.array(columns).T
