import numpy as np


def forward_substitution(L: np.ndarray, b: np.ndarray) -> list[float]:
    if len(b) == 0:
        return []
    if abs(L[0][0]) <= 1e-14 * np.abs(L).max():
        raise ValueError("singular")
    first = b[0] / L[0][0]
    rest = [b[i] - L[i][0] * first for i in range(1, len(b))]
    return [first, *forward_substitution(L[1:, 1:], np.array(rest))]
