import numpy as np


def normal_equations(A: np.ndarray, b: np.ndarray) -> list[float]:
    n = A.shape[1]
    tableau = [[0.0] * (n + 1) for _ in range(n)]
    for equation in np.column_stack([A, b]).tolist():  # each equation adds its share to [A*A, A*b]
        for i in range(n):
            for j in range(n + 1):
                tableau[i][j] += equation[i] * equation[j]
    for k in range(n):
        pivot_row = [entry / tableau[k][k] for entry in tableau[k]]
        tableau = [[row[j] - row[k] * pivot_row[j] for j in range(n + 1)] for row in tableau]
        tableau[k] = pivot_row
    return [row[n] for row in tableau]
