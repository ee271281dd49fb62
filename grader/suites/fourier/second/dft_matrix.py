import cmath


def dft_matrix(N: int) -> list[list[complex]]:
    root = cmath.rect(1, 2 * cmath.pi / N)
    return [[root ** (k * j) for j in range(N)] for k in range(N)]
