"""What the suites on triangular factors share: cases, checks, and an elimination without swaps."""

import math
from functools import reduce

import numpy as np

from grader import kit
from grader.kit import Generator, Matrix, Measure, Vector


def filling_in() -> Matrix:
    """Positive definite. Elimination turns its zeros into nonzero entries."""
    return np.array([[4.0, 1, 2], [1, 3, 0], [2, 0, 5]])


def with_small_entries() -> list[Matrix]:
    """Positive definite. A small pivot and a small multiplier, both far above rounding error."""
    return [np.array([[1e-7, 1e-7], [1e-7, 2]]), np.array([[2.0, 1e-9], [1e-9, 3]])]


def with_gaps() -> Matrix:
    """Upper triangular, with zeros between other entries. Those above the diagonal add up to 0."""
    return np.array([[1.0, 1, 0, -3], [0, 4, -1, 0], [0, 0, 2, 3], [0, 0, 0, 1]])


def whole_upper(rng: Generator, n: int) -> Matrix:
    """Integer-typed and upper triangular. Its diagonal entries differ, and none is 0 or ±1."""
    diagonal = (rng.permutation(6)[:n] + 2) * kit.whole(rng, n, top=1)
    return np.triu(kit.whole(rng, n, n, top=4), 1) + np.diag(diagonal)


def whole_unit_lower(rng: Generator, n: int) -> Matrix:
    return np.tril(kit.whole(rng, n, n, top=3), -1) + np.eye(n, dtype=int)


def unit_lower(rng: Generator, n: int) -> Matrix:
    return kit.upper(rng, n, unit=True).T


def ordinary_triangles(rng: Generator) -> list[tuple[Matrix, Vector]]:
    """(U, b), with no ones on the diagonal."""
    matrices = [*(1.0 * whole_upper(rng, n) for n in (2, 3)), *(kit.upper(rng, n) for n in (4, 7, 20))]
    return [kit.with_rhs(rng, U) for U in matrices]


def special_triangles(rng: Generator) -> list[tuple[Matrix, Vector]]:
    """(U, b) of size 1, with exact zeros and ones, and with one small diagonal entry."""
    corner, uneven = np.diag(kit.entries(rng, 5)), kit.upper(rng, 3)
    corner[0, -1], uneven[1, 1] = 1, 1e-4
    matrices = [kit.upper(rng, 1), kit.upper(rng, 4, unit=True), corner, uneven]
    sparse = [
        (kit.upper(rng, 3), np.array(b)) for b in ([0.0, 0, 0], [0.0, 3, 0], [0.0, 0, 2], [1e-12, 2e-12, 0])
    ]
    zero_unknown = (with_gaps(), with_gaps() @ [1, 2, 0, -1])
    return [*(kit.with_rhs(rng, U) for U in matrices), *sparse, zero_unknown]


def nearly_singular_triangle(rng: Generator) -> tuple[Matrix, Vector]:
    return kit.with_rhs(rng, np.array([[2.0, 1], [0, 1e-7]]))


def scaled_triangles(rng: Generator) -> list[tuple[Matrix, Vector]]:
    return [kit.with_rhs(rng, scale * kit.upper(rng, n)) for scale in kit.SCALES for n in (2, 5, 20)]


def singular_triangles(rng: Generator) -> list[tuple[Matrix, Vector]]:
    cases = []
    for n, k in [(1, 0), (3, 0), (3, 1), (3, 2)]:
        U = 1.0 * whole_upper(rng, n)
        U[k, k] = 0
        cases.append(kit.with_rhs(rng, U))
    return [*cases, (U, np.zeros(3))]


def symmetric_with_pivots(rng: Generator, pivots: Vector) -> Matrix:
    L = unit_lower(rng, len(pivots))
    A = (L * pivots) @ L.T
    return (A + A.T) / 2


def with_zero_pivot(rng: Generator, *, last: bool) -> list[Matrix]:
    """Symmetric, with a pivot of exactly 0 in any order of operations: the last one, or an earlier one."""
    matrices = []
    for n, k in [(1, 0), (4, 3)] if last else [(2, 0), (4, 1), (5, 3)]:
        A = 1.0 * kit.whole_spd(rng, n)
        A[k, : k + 1] = A[: k + 1, k] = 0
        matrices.append(A)
    if last:
        return [*matrices, np.array([[4.0, 2], [2, 1]])]
    return [*matrices, np.array([[4.0, 2, 1], [2, 1, 3], [1, 3, 5]]), np.diag([2.0, 0, 3])]


def solution_of(got: object, factors: list[Matrix], b: Vector, equation: str) -> Measure:
    """Forward error for a product of factors; `equation` is such as "LUX = B"."""
    name = "x" if b.ndim == 1 else "X"
    allowed = kit.rounding(len(b), math.prod(np.linalg.cond(factor) for factor in factors))
    expected = reduce(lambda y, factor: np.linalg.solve(factor, y), factors, b)
    return kit.close(kit.read_array(got, b.shape, name), expected, allowed, f"{name} should solve {equation}")


def rounding_without_swaps(A: Matrix) -> float:
    """Without pivoting the factors can be far larger than A, and their rounding errors grow with them."""
    L, U = factor_in_order(A)
    return kit.rounding(len(A), max(1, kit.relative(kit.norm(np.abs(L) @ np.abs(U)), kit.norm(A))))


def factor_in_order(A: Matrix, *, tiny: float = 0, test_last: bool = False) -> tuple[Matrix, Matrix]:
    """A = LU. A pivot of at most `tiny` counts as 0."""
    L, U = np.eye(len(A)), np.array(A, dtype=float)
    for k in range(len(A) if test_last else len(A) - 1):
        if abs(U[k, k]) <= tiny:
            raise ValueError("a pivot is zero")
        L[k + 1 :, k] = U[k + 1 :, k] / U[k, k]
        U[k + 1 :] -= L[k + 1 :, [k]] * U[k]
    return L, np.triu(U)
