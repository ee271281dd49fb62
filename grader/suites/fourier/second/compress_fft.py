import cmath

import numpy as np


def compress_fft(image: np.ndarray, radius: float) -> np.ndarray:
    H, W = image.shape
    result = np.zeros((H, W))
    for k in range(-(H // 2), H - H // 2):
        for j in range(-(W // 2), W - W // 2):
            if abs(complex(k, j)) < radius:
                down = [cmath.exp(2j * cmath.pi * k * r / H) for r in range(H)]
                wave = np.outer(down, [cmath.exp(2j * cmath.pi * j * s / W) for s in range(W)])
                result += (np.sum(image * wave) * wave.conj()).real / (H * W)
    return result
