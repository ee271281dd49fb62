import math

import numpy as np


def rbf_kernel(r: np.ndarray, kind: str, c: float) -> np.ndarray:
    if kind not in ("mq", "imq", "tps", "gauss"):
        raise ValueError("unknown kind")
    result = []
    for x in map(float, r.flat):
        if kind == "tps":
            result.append(x * x * math.log(x * x) / 2 if x > 1e-12 else 0.0)
        elif kind == "gauss":
            result.append(math.exp(-((c * x) ** 2)))
        else:
            result.append(math.hypot(x, c) ** (1 if kind == "mq" else -1))
    return np.reshape(result, r.shape)
