"""Solving a regular system whose SVD is known."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.singular_values import _figures
from reference.singular_decomposition import svd_solve


def solves_product(got: object, U: Matrix, s: Vector, V: Matrix, b: Vector) -> Measures:
    x, allowed = kit.read_array(got, b.shape, "x"), kit.rounding(len(b), s[0] / s[-1])
    yield kit.close(x, svd_solve(U, s, V, b), allowed, "x should solve USV*x = b")


def system(rng: Generator, s: Vector) -> tuple[Matrix, Vector, Matrix, Vector]:
    return kit.orthogonal(rng, len(s)), s, kit.orthogonal(rng, len(s)), s[0] * kit.entries(rng, len(s))


def everyday(rng: Generator) -> Cases:
    """Solves well-conditioned systems."""
    U, V = np.array([[0.6, -0.8], [0.8, 0.6]]), np.array([[0.0, -1.0], [1.0, 0.0]])
    friendly = (U, np.array([5.0, 2.0]), V, 5.0 * np.array([rng.integers(2, 9), 1]))
    return [friendly, *(system(rng, np.sort(rng.uniform(1.5, 9, n))[::-1]) for n in (3, 4, 12))]


def special_systems(rng: Generator) -> Cases:
    """Copes with one unknown, equal and small singular values, and very small or large entries."""
    values = [[3.0], [2.0, 2, 2], [4, 1, 0.005], *([3 * scale, 2 * scale, scale] for scale in kit.SCALES)]
    return [system(rng, np.array(s)) for s in values]


def integers(rng: Generator) -> Cases:
    cycle, s = np.roll(np.eye(3, dtype=int), 1, axis=0), np.array([13, 11, 10])
    return [(cycle, s, -cycle.T, kit.whole(rng, 3)), (kit.orthogonal(rng, 3), s, cycle, kit.whole(rng, 3))]


def u_and_v_exchanged(U: Matrix, s: Vector, V: Matrix, b: Vector) -> Vector:
    """U and V have changed places, which solves A*x = b. Inverting a product reverses its factors' order."""
    return svd_solve(V, s, U, b)


def v_transposed(U: Matrix, s: Vector, V: Matrix, b: Vector) -> Vector:
    """The last product is with V*. The argument is V itself, and the inverse of V* is V."""
    return svd_solve(U, s, V.T, b)


def u_not_transposed(U: Matrix, s: Vector, V: Matrix, b: Vector) -> Vector:
    """b is multiplied by U. To undo U, multiply by its transpose."""
    return svd_solve(U.T, s, V, b)


def multiplies_by_s(U: Matrix, s: Vector, V: Matrix, b: Vector) -> Vector:
    """The coefficients are multiplied by the singular values. To undo S, divide by them."""
    return svd_solve(U, 1 / s, V, b)


suite = Suite(
    reference=svd_solve,
    check=solves_product,
    groups=[Group(everyday, weight=3), Group(special_systems)],
    integers=integers,
    mistakes=[u_and_v_exchanged, v_transposed, u_not_transposed, multiplies_by_s],
    figure=_figures.svd_solve,
)
