def hilbert(n: int) -> list[list[float]]:
    reciprocals = [k**-1.0 for k in range(1, 2 * n)]
    return [reciprocals[row : row + n] for row in range(n)]
