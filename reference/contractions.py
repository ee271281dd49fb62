"""Fixed point iteration and its error bounds (§3.1, §3.2)."""

import math
from collections.abc import Callable

import numpy as np

from reference.arrays import Matrix, Vector


def fixed_point(F: Callable[[Vector], Vector], x0: Vector, steps: int) -> Matrix:
    """The iterates of x ↦ F(x) from x0, of length N, as the rows of a (steps + 1)×N array (§3.1)."""
    X = np.zeros((steps + 1, len(x0)))
    X[0] = x0
    for k in range(steps):
        X[k + 1] = F(X[k])
    return X


def a_priori_steps(q: float, error0: float, tol: float) -> int:
    """The least whole n ≥ 0 with qⁿ·error0 ≤ tol, for tol > 0 (§3.1).

    Raises ValueError unless 0 < q < 1.
    """
    if not 0 < q < 1:
        raise ValueError("q has to lie strictly between 0 and 1")
    if error0 <= tol:
        return 0
    return math.ceil(math.log(tol / error0) / math.log(q))


def linear_fixed_point(B: Matrix, f: Vector, x0: Vector, tol: float) -> tuple[Vector, int]:
    """Iterate x ↦ Bx + f until the a posteriori bound, in the maximum norm, is at most tol (§3.2).

    B is N×N; f and x0 have length N. Returns that iterate and its number n ≥ 1.
    Raises ValueError unless the row norm of B is below 1.
    """
    q = np.abs(B).sum(axis=1).max()
    if q >= 1:
        raise ValueError("the row norm of B has to be below 1")
    previous, x, n = x0, B @ x0 + f, 1
    while q / (1 - q) * np.abs(x - previous).max() > tol:
        previous, x, n = x, B @ x + f, n + 1
    return x, n
