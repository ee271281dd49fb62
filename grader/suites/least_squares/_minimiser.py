"""What the suites that solve a least-squares problem share: right-hand sides, and a measure of the error."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Matrix, Measure, Vector


def minimises(x: Vector, A: Matrix, b: Vector, claim: str, allowed: float | None = None) -> Measure:
    """By default it allows for the normal equation, which squares the condition number."""
    right, _, _, s = np.linalg.lstsq(A, b)
    allowed = allowed or max(1e-9, kit.rounding(len(A), (s[0] / s[-1]) ** 2))
    # If b is nearly orthogonal to the columns, x is small by cancellation, and its error is not.
    return kit.close(x, right, allowed, claim, scale=max(kit.norm(right), kit.norm(b) / s[0]))


def inconsistent(rng: Generator, A: Matrix) -> tuple[Matrix, Vector]:
    """b lies well outside the span of the columns, where the shape allows, and x is of size 1."""
    m, n = A.shape
    outside = np.linalg.qr(A, mode="complete")[0][:, n:] @ kit.entries(rng, m - n)
    return A, A @ kit.entries(rng, n) + np.abs(A).max() * outside


def everyday(rng: Generator) -> Cases:
    """Finds the least-squares solution of well-conditioned systems."""
    friendly = np.array([[1.0, 2], [1, 0], [2, 1]]), np.array([3.0, 1, 5])
    sizes = [(3, 3), (4, 4), (7, 3), (25, 6)]
    return [friendly, *(inconsistent(rng, kit.conditioned(rng, size)) for size in sizes)]


def edge_cases(rng: Generator) -> Cases:
    """Handles one unknown, zeros in A, an exact fit, the solution 0, and very small or very large entries."""
    sparse = np.array([[0.0, 0], [0, 2], [-3, 0], [1, 1]])
    scaled = [scale * kit.conditioned(rng, (5, 3)) for scale in kit.SCALES]
    # A reflection with the cancelling sign fails on the first. The second has nothing positive to eliminate.
    first_columns = [np.array([[1.0, 0], [1e-8, 1], [0, 0.5]]), np.array([[2.0, 1], [0, 1], [-1, 3]])]
    matrices = [kit.entries(rng, 1, 1), kit.entries(rng, 4, 1), sparse, np.eye(3, 2) * [2, -1], *scaled]
    exact = kit.with_rhs(rng, kit.conditioned(rng, (6, 4), cond=100))
    return [
        *(inconsistent(rng, A) for A in matrices + first_columns),
        exact,
        (sparse, np.array([2.0, 0, 0, 0])),
    ]


def integers(rng: Generator) -> Cases:
    return [(kit.whole_regular(rng, (m, n)), kit.whole(rng, m)) for m, n in [(3, 2), (6, 3)]]
