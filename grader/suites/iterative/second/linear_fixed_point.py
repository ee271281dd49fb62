import numpy as np


def linear_fixed_point(B: np.ndarray, f: np.ndarray, x0: np.ndarray, tol: float) -> tuple[list[float], int]:
    size = len(f)
    q = max(sum(abs(float(entry)) for entry in row) for row in B)
    if not q < 1:
        raise ValueError("not a contraction")
    x, n = [float(entry) for entry in x0], 0
    while True:
        new = [float(f[i]) + sum(float(B[i, j]) * x[j] for j in range(size)) for i in range(size)]
        step = max(abs(new[i] - x[i]) for i in range(size))
        x, n = new, n + 1
        if q * step <= (1 - q) * tol:
            return x, n
