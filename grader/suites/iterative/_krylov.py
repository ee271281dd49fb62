"""What the suites of Krylov methods share: matrices with a chosen grade, and a basis with slips built in."""

from collections.abc import Callable

import numpy as np

from grader.kit import Generator, Matrix, Vector, entries, norm, orthogonal

Matvec = Callable[[Vector], Vector]
LARGE = 30  # unknowns: more than the products that the cost groups allow, yet few enough to print


def with_remainder(rng: Generator, size: int, step: int = 0, remainder: float = 0) -> tuple[Matrix, Vector]:
    """A and v. Arnoldi's remainders are all 1 to 2, except for this one at this step, counted from 1."""
    below = rng.uniform(1, 2, size - 1)
    if step:
        below[step - 1] = remainder
    H = np.triu(entries(rng, size, size)) / np.sqrt(size) + np.diag(below, -1)
    Q = orthogonal(rng, size)
    return Q @ H @ Q.T, rng.uniform(2, 4) * Q[:, 0]


def exact_breakdowns() -> list[tuple[Matrix, Vector]]:
    """A and v of grade 1 and 2, where the last remainder is exactly 0 in any order of operations."""
    A = np.array([[2.0, 1, 1, 0], [4, 4, 0, 1], [0, 0, 3, 1], [0, 0, 0, 5]])
    return [(np.array([[2.0, 1], [0, 3]]), np.array([4.0, 0])), (A, np.array([2.0, 0, 0, 0]))]


def arnoldi(
    matvec: Matvec, v: Vector, n: int, *, tiny: float | None = None, depth: int = 0, powers: bool = False
) -> Matrix:
    """Ends at a remainder of at most `tiny`. A `depth` is how many of the last vectors are taken off."""
    basis, product = [v / norm(v)], v
    while len(basis) < n:
        w = product = matvec(product if powers else basis[-1])
        for q in basis[-depth:]:
            w = w - (w @ q) * q
        if norm(w) <= (1e-10 * norm(product) if tiny is None else tiny):
            break
        basis.append(w / norm(w))
    return np.column_stack(basis)
