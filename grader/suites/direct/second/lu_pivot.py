import numpy as np


def lu_pivot(A: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    # Column by column in one array; of equal candidates the last is the pivot.
    n = len(A)
    rows, order = [list(map(float, row)) for row in A], list(range(n))
    for j in range(n):
        for i in range(n):
            rows[i][j] -= sum(rows[i][k] * rows[k][j] for k in range(min(i, j)))
        _, p = max((abs(rows[i][j]), i) for i in range(j, n))
        rows[j], rows[p], order[j], order[p] = rows[p], rows[j], order[p], order[j]
        for i in range(j + 1, n):
            rows[i][j] /= rows[j][j]
    return np.eye(n, dtype=int)[order], np.tril(rows, -1) + np.eye(n), np.triu(rows)
