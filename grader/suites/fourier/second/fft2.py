import cmath

import numpy as np


def fft2(f: np.ndarray) -> list[list[complex]]:
    H, W = f.shape

    def entry(k: int, j: int) -> complex:
        turns = ((r, s, k * r / H + j * s / W) for r in range(H) for s in range(W))
        return sum(complex(f[r, s]) * cmath.exp(2j * cmath.pi * turn) for r, s, turn in turns)

    return [[entry(k, j) for j in range(W)] for k in range(H)]
