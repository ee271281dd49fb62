import numpy as np


def qr_solve(Q: np.ndarray, R: np.ndarray, b: np.ndarray) -> list[float]:
    # Each unknown is read off what is left of b, from which its column of QR is then removed.
    n = len(b)
    left, x = list(map(float, b)), [0.0] * n
    for k in reversed(range(n)):
        x[k] = sum(Q[i][k] * left[i] for i in range(n)) / R[k][k]
        for i in range(n):
            left[i] -= x[k] * sum(Q[i][j] * R[j][k] for j in range(k + 1))
    return x
