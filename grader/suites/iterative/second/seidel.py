import numpy as np


def seidel(A: np.ndarray, b: np.ndarray, x0: np.ndarray, steps: int) -> list[list[float]]:
    n = len(b)
    if 0 in [A[i, i] for i in range(n)]:
        raise ValueError("zero on the diagonal")
    inverse = np.linalg.inv(np.tril(A))
    rows = [[float(entry) for entry in x0]]
    for k in range(steps):
        right = [b[i] - sum(A[i, j] * rows[k][j] for j in range(i + 1, n)) for i in range(n)]
        rows.append([sum(inverse[i, j] * right[j] for j in range(n)) for i in range(n)])
    return rows
