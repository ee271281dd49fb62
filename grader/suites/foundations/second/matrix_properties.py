import numpy as np


def matrix_properties(A: np.ndarray) -> list[str]:
    n = len(A)
    size = max(abs(float(a)) for row in A for a in row)
    broken = set()
    for i in range(n):
        for j in range(i + 1):
            of_rows = sum(float(A[i][k]) * float(A[j][k]) for k in range(n))
            of_columns = sum(float(A[k][i]) * float(A[k][j]) for k in range(n))
            if abs(A[i][j] - A[j][i]) > 1e-10 * size:
                broken.add("symmetric")
            if abs(of_rows - (i == j)) > 1e-10:
                broken.add("orthogonal")
            if abs(of_rows - of_columns) > 1e-10 * size * size:
                broken.add("normal")
    return [name for name in ("normal", "orthogonal", "symmetric") if name not in broken]
