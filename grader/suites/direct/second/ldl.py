import numpy as np


def ldl(A: np.ndarray) -> tuple[list[list[float]], list[float]]:
    n = len(A)
    S = [list(map(float, row)) for row in A]
    for k in range(n - 1):
        if S[k][k] == 0:
            raise ValueError("zero pivot")
        for i in range(k + 1, n):
            for j in range(k + 1, i + 1):
                S[i][j] -= S[i][k] * S[j][k] / S[k][k]
    L = [[S[i][j] / S[j][j] if j < i else float(i == j) for j in range(n)] for i in range(n)]
    return L, [S[k][k] for k in range(n)]
