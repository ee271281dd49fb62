import numpy as np


def sor(A: np.ndarray, b: np.ndarray, x0: np.ndarray, omega: float, steps: int) -> list[list[float]]:
    n = len(b)
    rows = [[float(entry) for entry in x0]]
    for k in range(steps):  # (D + ωL) new = ωb − (ωU + (ω − 1)D) old
        old = rows[k]
        new: list[float] = []
        for i in range(n):
            right = omega * b[i] - (omega - 1) * A[i, i] * old[i]
            right -= sum(omega * A[i, j] * old[j] for j in range(i + 1, n))
            new.append((right - sum(omega * A[i, j] * new[j] for j in range(i))) / A[i, i])
        rows.append(new)
    return rows
