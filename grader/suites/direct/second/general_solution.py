import numpy as np


def general_solution(A: np.ndarray, b: np.ndarray) -> tuple[list[float], list[list[float]]] | None:
    m, n = A.shape
    M = [[*map(float, A[i]), float(b[i])] for i in range(m)]
    tiny = 1e-10 * max(abs(a) for row in M for a in row)
    pivots: list[int] = []
    for k in reversed(range(n)):
        r = len(pivots)
        candidates = [i for i in range(r, m) if abs(M[i][k]) > tiny]
        if candidates:
            M.insert(r, M.pop(candidates[0]))
            for i in range(r + 1, m):
                M[i] = [M[i][j] - M[i][k] / M[r][k] * M[r][j] for j in range(n + 1)]
            pivots.append(k)
    if any(abs(row[n]) > tiny for row in M[len(pivots) :]):
        return None

    def completed(x: list[float], weight: int) -> list[float]:
        for r, k in reversed(list(enumerate(pivots))):
            x[k] = (weight * M[r][n] - sum(M[r][j] * x[j] for j in range(k))) / M[r][k]
        return x

    basis = [completed([-2.0 * (j == k) for j in range(n)], 0) for k in range(n) if k not in pivots]
    return completed([1.0] * n, 1), [[z[j] for z in basis] for j in range(n)]
