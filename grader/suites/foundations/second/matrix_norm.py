import math

import numpy as np


def matrix_norm(A: np.ndarray, kind: str) -> float:
    rows, columns, sizes = [0.0] * len(A), [0.0] * len(A[0]), []
    for j in range(len(columns)):
        for i in range(len(rows)):
            sizes.append(abs(float(A[i][j])))
            rows[i] += sizes[-1]
            columns[j] += sizes[-1]
    norms = {
        "max": max(sizes),
        "sum": sum(columns),
        "frobenius": math.hypot(*sizes),
        "row": max(rows),
        "column": max(columns),
    }
    if kind not in norms:
        raise ValueError("unknown kind")
    return norms[kind]
