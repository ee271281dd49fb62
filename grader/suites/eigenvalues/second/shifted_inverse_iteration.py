import numpy as np


def shifted_inverse_iteration(
    A: np.ndarray, shift: float, x0: np.ndarray, steps: int
) -> tuple[list[complex], np.ndarray]:
    n = len(x0)
    B = np.linalg.inv([[(shift if i == j else 0) - A[i, j] for j in range(n)] for i in range(n)])
    iterates = [[complex(entry) for entry in x0]]
    estimates = []
    for _ in range(steps):
        old = iterates[-1]
        new = [sum(B[i, j] * old[j] for j in range(n)) for i in range(n)]
        overlap = square = 0j
        for i in range(n):
            overlap += new[i] * old[i].conjugate()
            square += old[i] * old[i].conjugate()
        estimates.append(shift - square / overlap)  # B is the inverse of shift·I − A
        size = sum(map(abs, new))
        iterates.append([entry / size for entry in new])
    return estimates, np.array(iterates[-1]) / np.linalg.norm(iterates[-1])
