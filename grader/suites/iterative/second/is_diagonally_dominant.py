import numpy as np


def is_diagonally_dominant(A: np.ndarray) -> bool:
    for i in range(len(A)):
        total = 0.0
        for entry in A[i]:
            total += abs(entry)
        if 2 * abs(A[i, i]) <= total:
            return False
    return True
