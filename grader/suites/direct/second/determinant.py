import numpy as np


def determinant(A: np.ndarray) -> float:
    # Clear the first row with its largest entry, and expand along it: one minor remains.
    rows, result = [list(map(float, row)) for row in A], 1.0
    while rows:
        top = rows.pop(0)
        size, q = max((abs(a), j) for j, a in enumerate(top))
        if size == 0:
            return 0
        result *= (-1) ** q * top[q]
        rows = [[row[j] - top[j] / top[q] * row[q] for j in range(len(top)) if j != q] for row in rows]
    return result
