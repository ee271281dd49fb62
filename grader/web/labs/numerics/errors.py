"""Errors, fit for a logarithmic axis."""

import numpy as np
from numpy.typing import ArrayLike

EPSILON = float(np.finfo(float).eps)
FLOOR = 1e-17  # stands for an error of exactly 0


def relative_error(got: ArrayLike, right: np.ndarray) -> float:
    return float(np.maximum(np.linalg.norm(got - right) / np.linalg.norm(right), FLOOR))
