import math

import numpy as np


def vector_norm(x: np.ndarray, kind: str) -> float:
    if kind not in ("max", "sum", "euclidean"):
        raise ValueError("unknown kind")
    total = 0.0
    for entry in reversed(x.tolist()):
        size = -entry if entry < 0 else entry
        if kind == "euclidean":
            total = math.hypot(total, size)
        elif kind == "sum":
            total += size
        elif size > total:
            total = size
    return total
