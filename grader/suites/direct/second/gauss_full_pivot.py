import numpy as np


def gauss_full_pivot(A: np.ndarray, b: np.ndarray) -> list[float]:
    n = len(b)
    M = [[*map(float, A[i]), float(b[i])] for i in range(n)]
    rows, columns, chosen = set(range(n)), set(range(n)), []
    while rows:
        size, p, q = max((abs(M[i][j]), i, j) for i in rows for j in columns)
        if size == 0:
            raise ValueError("singular")
        rows.remove(p)
        columns.remove(q)
        chosen.append((p, q))
        for i in rows:
            factor = M[i][q] / M[p][q]
            for j in (*columns, n):
                M[i][j] -= factor * M[p][j]
    x: dict[int, float] = {}
    for p, q in reversed(chosen):
        x[q] = (M[p][n] - sum(M[p][j] * x[j] for j in x)) / M[p][q]
    return [x[j] for j in range(n)]
