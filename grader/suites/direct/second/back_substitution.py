import numpy as np


def back_substitution(U: np.ndarray, b: np.ndarray) -> list[float]:
    n = len(b)
    if any(U[k][k] == 0 for k in range(n)):
        raise ValueError("singular")
    x = [float(value) for value in b]
    for j in range(n - 1, -1, -1):
        x[j] /= U[j][j]
        for i in range(j):
            x[i] -= U[i][j] * x[j]
    return x
