import numpy as np


def project(x: np.ndarray, E: np.ndarray) -> list[float]:
    result = [0.0] * len(x)
    for i in range(len(x)):
        for j in range(len(x)):
            projector = sum(float(a) * float(b) for a, b in zip(E[i], E[j], strict=True))
            result[i] += projector * float(x[j])
    return result
