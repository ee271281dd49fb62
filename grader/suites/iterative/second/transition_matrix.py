import numpy as np


def transition_matrix(A: np.ndarray, method: str) -> np.ndarray:
    n = len(A)
    B = np.zeros((n, n))
    for column in range(n):  # one step from a unit vector, with b = 0
        old = [float(i == column) for i in range(n)]
        new = list(old)
        for i in range(n):
            known = new if method == "seidel" else old
            new[i] = -sum(A[i, j] * known[j] for j in range(n) if j != i) / A[i, i]
        B[:, column] = new
    return B
