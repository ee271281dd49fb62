import numpy as np


def general_solution(A: np.ndarray, b: np.ndarray) -> tuple[np.ndarray, np.ndarray] | None:
    """Return None if Ax = b has no solution, and otherwise (x, Z).

    A is m×N and b has length m, with small whole-number entries; leave both unchanged.
    x is any solution. The columns of Z are a basis of the null space of A; Z is N×0 if x is unique.
    After elimination, an entry of at most 1e-10·max|[A b]| in size counts as 0.
    """
    raise NotImplementedError
