import numpy as np


def lu_solve(L: np.ndarray, U: np.ndarray, B: np.ndarray) -> np.ndarray:
    n, solutions = len(B), []
    for column in B.T:
        x = list(map(float, column))
        for j in range(n):
            for i in range(j + 1, n):
                x[i] -= L[i][j] * x[j]
        for j in reversed(range(n)):
            x[j] /= U[j][j]
            for i in range(j):
                x[i] -= U[i][j] * x[j]
        solutions.append(x)
    return np.transpose(solutions)
