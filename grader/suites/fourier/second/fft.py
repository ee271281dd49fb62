import cmath

import numpy as np


def fft(f: np.ndarray) -> list[complex]:
    n = len(f)
    if n & (n - 1):
        raise ValueError("not a power of two")
    x = [complex(value) for value in f]
    half = n // 2
    while half:  # decimation in frequency, which leaves the result in bit-reversed order
        root = cmath.exp(1j * cmath.pi / half)
        for start in range(0, n, 2 * half):
            w = 1 + 0j
            for i in range(start, start + half):
                x[i], x[i + half] = x[i] + x[i + half], (x[i] - x[i + half]) * w
                w *= root
        half //= 2
    return [x[int(f"{k:0{n.bit_length() - 1}b}"[::-1], 2)] for k in range(n)]
