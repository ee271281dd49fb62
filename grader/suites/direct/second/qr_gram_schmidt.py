import numpy as np


def qr_gram_schmidt(A: np.ndarray) -> tuple[np.ndarray, list[list[float]]]:
    # The modified method, with R = Q*A at the end.
    n = len(A)
    q = [list(map(float, column)) for column in A.T]
    for k in range(n):
        length = sum(a * a for a in q[k]) ** 0.5
        q[k] = [a / length for a in q[k]]
        for j in range(k + 1, n):
            share = sum(q[k][i] * q[j][i] for i in range(n))
            q[j] = [q[j][i] - share * q[k][i] for i in range(n)]
    return np.transpose(q), [[sum(q[k][i] * A[i][j] for i in range(n)) for j in range(n)] for k in range(n)]
