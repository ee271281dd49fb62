import cmath

import numpy as np


def ifft(fhat: np.ndarray | list[complex]) -> list[complex]:
    n = len(fhat)
    if n & (n - 1):
        raise ValueError("not a power of two")
    if n == 1:
        return [complex(fhat[0])]
    even, odd = ifft(list(fhat[0::2])), ifft(list(fhat[1::2]))
    half = n // 2
    return [(even[k % half] + cmath.exp(-2j * cmath.pi * k / n) * odd[k % half]) / 2 for k in range(n)]
