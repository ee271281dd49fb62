import numpy as np


def gauss_jordan(M: np.ndarray) -> list[list[float]]:
    # Cross-multiplying keeps every entry a whole number, so no threshold is needed.
    waiting = [[int(a) for a in row] for row in M]
    done: list[list[int]] = []
    for k in range(M.shape[1]):
        pivot = next((row for row in waiting if row[k]), None)
        if pivot is None:
            continue
        waiting.remove(pivot)
        for row in done + waiting:
            row[:] = [a * pivot[k] - row[k] * p for a, p in zip(row, pivot, strict=True)]
        done.append(pivot)
    return [[a / next(filter(None, row), 1) for a in row] for row in done + waiting]
