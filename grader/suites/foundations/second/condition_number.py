import math

import numpy as np


def condition_number(A: np.ndarray, kind: str) -> float:
    if kind == "spectral":
        values = sorted(abs(value) for value in np.linalg.eigvals(A @ A.T))
        return math.sqrt(values[-1] / values[0])
    B = A.T if kind == "row" else A
    largest = largest_of_inverse = 0.0
    for j, unit in enumerate(np.eye(len(B))):
        largest = max(largest, sum(abs(row[j]) for row in B))
        largest_of_inverse = max(largest_of_inverse, sum(abs(entry) for entry in np.linalg.solve(B, unit)))
    return largest * largest_of_inverse
