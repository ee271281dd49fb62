import numpy as np


def tridiagonal_solve(lower: np.ndarray, diag: np.ndarray, upper: np.ndarray, b: np.ndarray) -> list[float]:
    # The two recursions of the notes, for x_k = m_(k+1) x_(k+1) + n_(k+1).
    m, n = [0.0], [0.0]
    for below, middle, above, right in zip([0, *lower], diag, [*upper, 0], b, strict=True):
        divisor = below * m[-1] + middle
        m.append(-above / divisor)
        n.append((right - below * n[-1]) / divisor)
    x = [n.pop()]
    for k in range(len(b) - 1, 0, -1):
        x.append(m[k] * x[-1] + n[k])
    return x[::-1]
