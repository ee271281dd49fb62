from collections.abc import Callable
from typing import Any

import numpy as np


def l2_polynomial(f: Callable[..., Any], a: float, b: float, degree: int) -> np.ndarray:
    """Find the polynomial p of at most this degree that minimises the integral of (p − f)² over [a, b].

    f is smooth, and takes a number or an array. Return the degree + 1 coefficients, from a0 upwards.
    The polynomial has to be within 1e-6·‖f‖ of the best one, in the L² norm.
    """
    raise NotImplementedError
