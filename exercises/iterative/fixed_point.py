from collections.abc import Callable

import numpy as np


def fixed_point(F: Callable[[np.ndarray], np.ndarray], x0: np.ndarray, steps: int) -> np.ndarray:
    """Apply F to x0 again and again, `steps` times.

    F maps a vector of length N to another; leave x0 unchanged.
    Return the iterates as the rows of a (steps + 1)×N array, with x0 in row 0.
    """
    raise NotImplementedError
