"""What the interpolation suites share: scattered data, and the error that solving for coefficients explains.

Coordinates have few binary digits, so squared distances are exact by any formula, ‖x‖² − 2⟨x,y⟩ + ‖y‖² too.
"""

import numpy as np

from grader import kit
from grader.kit import Generator, Matrix, Measure, Vector

Data = tuple[Matrix, Vector, Matrix]  # points, values and query
KINDS = ("mq", "imq", "tps", "gauss")
CELLS = 5  # along each side of the square [−2, 3]²


def scattered(rng: Generator, n: int, m: int) -> Data:
    """n ≤ 25 points, each in a unit cell of its own and at least 0.5 apart, and m query points off them."""
    corners = np.column_stack(np.divmod(rng.permutation(CELLS**2)[:n], CELLS)) - 2
    points = corners + rng.integers(16, 49, (n, 2)) / 64
    query = (2 * rng.integers(-128, 192, (m, 2)) + 1) / 128
    return points, kit.entries(rng, n), query


def at_nodes(rng: Generator, n: int) -> Data:
    """The query holds every point in another order, between two that share one coordinate with a point."""
    points, values, query = scattered(rng, n, 2)
    query[0, 0], query[1, 1] = points[0, 0], points[-1, 1]
    return points, values, np.vstack([query[0], points[::-1], query[1]])


def whole(rng: Generator) -> Data:
    """Four points and two query points, all of integer type."""
    return (
        np.array([[0, 0], [2, 0], [0, 3], [3, 2]]),
        rng.permutation([1, 2, 5, 9]),
        np.array([[1, 1], [2, 3]]),
    )


def friendly(rng: Generator) -> Data:
    points, values, query = whole(rng)
    return points.astype(float), values.astype(float), query.astype(float)


def distances(query: Matrix, points: Matrix) -> Matrix:
    r: Matrix = np.linalg.norm(query[:, None] - points, axis=2)
    return r


def interpolates(got: object, A: Matrix, B: Matrix, f: Vector, claim: str) -> Measure:
    """Compares with BA⁻¹f. The bound is fair to an explicit inverse, and to a result that cancels."""
    weights = np.linalg.solve(A.T, B.T).T
    allowed = 1e-10 + kit.rounding(len(A), np.linalg.cond(A))
    scale = kit.norm(f) * max(1, kit.norm(weights))
    return kit.close(kit.read_array(got, (len(B),)), weights @ f, allowed, claim, scale=scale)
