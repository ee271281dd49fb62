"""What the suites of projection methods share: bases to search in, and checks of the result."""

from collections.abc import Callable

import numpy as np

from grader import kit
from grader.kit import Generator, Matrix, Measure, Vector

# Normal equations square a condition number of up to 100, and may be solved with an explicit inverse.
ALLOWED = kit.rounding(10, 100**2)
ORDINARY = [(4, 2), (5, 3), (12, 7)]  # N and n
EXTREME = [(1, 1), (4, 1), (2, 2), (5, 5)]

Problem = tuple[Matrix, Vector, Matrix]  # A, b and a basis
Draw = Callable[[Generator, int], Matrix]


def basis(rng: Generator, size: int, n: int) -> Matrix:
    """Neither orthogonal nor of unit length, and far from dependent."""
    return kit.conditioned(rng, (size, n), cond=3)


def problems(rng: Generator, draw: Draw, shapes: list[tuple[int, int]]) -> list[Problem]:
    return [(*kit.with_rhs(rng, draw(rng, size)), basis(rng, size, n)) for size, n in shapes]


def unusual_problems(rng: Generator, draw: Draw) -> list[Problem]:
    """Extreme shapes, unit vectors as the basis, and extreme scales."""
    (A, b, S), *_ = problems(rng, draw, [(4, 2)])
    scaled = [(scale * A, scale * b, S) for scale in kit.SCALES] + [(A, b, scale * S) for scale in kit.SCALES]
    # The first column needs no work, and adds nothing to x. The later ones do.
    decoupled = (np.array([[2.0, 0, 0], [0, 2, 1], [0, 1, 3]]), np.array([0.0, 3, 1]), np.eye(3))
    return [*problems(rng, draw, EXTREME), (A, b, np.eye(4)[:, [3, 1]]), decoupled, *scaled]


def whole_problems(rng: Generator, *, symmetric: bool) -> list[Problem]:
    """Integer-typed."""
    matrices = [kit.whole_spd(rng, n) if symmetric else kit.whole_regular(rng, n, cond=8) for n in (2, 3)]
    return [(A, kit.whole(rng, len(A)), kit.whole_regular(rng, (len(A), len(A) - 1), 4)) for A in matrices]


def in_span(x: Vector, S: Matrix, scale: float, claim: str) -> Measure:
    Q = np.linalg.qr(S).Q
    return kit.close(x, Q @ (Q.T @ x), ALLOWED, claim, scale=scale, formula="its relative distance from it")


def size_of(A: Matrix, b: Vector, *vectors: Vector) -> float:
    """A projection can be small by cancellation, so its errors are compared with the solution too."""
    return max(map(kit.norm, (np.linalg.solve(A, b), *vectors)))


def same_columns(got: Matrix, expected: Matrix, allowed: float, claim: str) -> Measure:
    """Names the first column that is wrong."""
    errors = np.array([kit.norm(g - e) / kit.norm(e) for g, e in zip(got.T, expected.T, strict=False)])
    k = int(np.argmax(errors > allowed) if errors.max() > allowed else np.argmax(errors))
    formula = f"column {k} (counting from 0) is the first that is wrong: its relative error"
    return Measure(claim, formula, float(errors[k]), allowed)
