import numpy as np


def inverse(A: np.ndarray) -> list[list[float]]:
    # Column operations turn A into I, and the I below it into the inverse.
    n = len(A)
    columns = [[*map(float, A[:, j]), *(float(i == j) for i in range(n))] for j in range(n)]
    for k in range(n):
        columns[k:] = sorted(columns[k:], key=lambda column: -abs(column[k]))
        if columns[k][k] == 0:
            raise ValueError("singular")
        for j in range(n):
            factor = columns[j][k] / columns[k][k] if j != k else 0
            for i in range(2 * n):
                columns[j][i] -= factor * columns[k][i]
    return [[columns[j][n + i] / columns[j][j] for j in range(n)] for i in range(n)]
