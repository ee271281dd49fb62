import numpy as np


def qr_householder(A: np.ndarray) -> tuple[list[list[float]], list[list[float]]]:
    # Reflect the rows of [A I], which becomes [R Q*]. A column that is already cleared is left alone.
    m, n = A.shape
    T = [[*map(float, A[i]), *(float(i == j) for j in range(m))] for i in range(m)]
    for k in range(n):
        u = {i: T[i][k] for i in range(k, m)}
        if not any(u[i] for i in range(k + 1, m)):
            continue
        tau = sum(a * a for a in u.values()) ** 0.5 * (1 if u[k] > 0 else -1)
        u[k] += tau
        for j in range(n + m):
            share = sum(u[i] * T[i][j] for i in u) / (tau * u[k])
            for i in u:
                T[i][j] -= share * u[i]
    return [[T[j][n + i] for j in range(m)] for i in range(m)], [row[:n] for row in T]
