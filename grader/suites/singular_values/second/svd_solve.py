import numpy as np


def svd_solve(U: np.ndarray, s: np.ndarray, V: np.ndarray, b: np.ndarray) -> list[float]:
    n = len(b)
    x = [0.0] * n
    for i in range(n):
        for j in range(n):
            entry_of_inverse = sum(V[i][k] / s[k] * U[j][k] for k in range(n))
            x[i] += entry_of_inverse * b[j]
    return x
