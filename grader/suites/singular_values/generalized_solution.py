"""The least-squares solution of least norm."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector, mistake
from grader.suites.singular_values import _figures, _rank
from grader.suites.singular_values._rank import assemble
from reference.low_rank import generalized_solution, pseudoinverse


def is_shortest_minimiser(got: object, A: Matrix, b: Vector) -> Measures:
    x, inverse = kit.read_array(got, A.shape[1:], "x"), pseudoinverse(A)
    right, scale = inverse @ b, kit.norm(inverse) * kit.norm(b)  # the right x may be 0 by cancellation
    kit.require(kit.norm(x) <= _rank.TOO_LARGE * scale or not scale, f"x {_rank.NOISE}")
    minimises = kit.norm(A @ (x - right)) <= 1e-9 * kit.norm(b)
    claim = "x should be the shortest of the vectors that minimise" if minimises else "x should minimise"
    yield kit.close(x, right, 1e-7, f"{claim} ‖Ax − b‖", scale=scale, formula="its scaled error")


def systems(rng: Generator, matrices: list[Matrix]) -> list[tuple[Matrix, Vector]]:
    """b is as large as A's entries, and as a rule outside A's range if that is not the whole space."""
    return [
        (A, np.arange(5.0, 5 + len(A)))
        if np.abs(A).max() < 10 and np.array_equal(A, A.round())
        else (A, np.abs(A).max() * kit.entries(rng, len(A)))
        for A in matrices
    ]


def everyday(rng: Generator) -> Cases:
    """Solves square and overdetermined systems with independent columns."""
    return systems(rng, _rank.full_column_rank(rng))


def underdetermined(rng: Generator) -> Cases:
    """Picks the shortest solution when there are more unknowns than equations."""
    return systems(rng, _rank.full_row_rank(rng))


def low_rank(rng: Generator) -> Cases:
    """Picks the shortest minimiser when A has singular values of 0."""
    return systems(rng, _rank.deficient(rng))


def special_systems(rng: Generator) -> Cases:
    """Copes with zeros, one unknown, equal and small singular values, and very small or large entries."""
    A = np.array([[1.0, 0], [1, 0], [0, 2]])
    sides = [np.zeros(3), np.array([1.0, -1, 0]), 1e9 * kit.entries(rng, 3)]
    return [*systems(rng, _rank.special(rng)), *((A, b) for b in sides)]


def integers(rng: Generator) -> Cases:
    return [
        (np.array([[3, 0], [4, 5]]), np.array([1, 2])),
        (kit.whole_regular(rng, (4, 3)), kit.whole(rng, 4)),
    ]


@mistake(undo=lambda x, A, b: pseudoinverse(A) @ (A @ x))
def not_the_shortest(A: Matrix, b: Vector) -> Vector:
    """x minimises ‖Ax − b‖, but a shorter vector does too. It should have no part in the null space of A."""
    rank = np.linalg.matrix_rank(A, rtol=1e-6)
    used = np.sort(np.argsort(~A.any(axis=0), kind="stable")[:rank])
    x = np.zeros(A.shape[1])
    x[used] = np.linalg.lstsq(A[:, used], b)[0]
    return x


@mistake(unstable=True)
def compares_with_zero(A: Matrix, b: Vector) -> Vector:
    """Low rank goes wrong. A singular value 0 is computed as noise: divide only by those above 1e-6·σ₁."""
    return assemble(A, zero=0) @ b


@mistake(unstable=True)
def divides_by_all(A: Matrix, b: Vector) -> Vector:
    """Low rank goes wrong. A singular value 0 is computed as noise: divide only by those above 1e-6·σ₁."""
    return assemble(A, zero=-1) @ b


def absolute_threshold(A: Matrix, b: Vector) -> Vector:
    """A system of tiny entries is treated as zero. Only σ needs a threshold, and one relative to σ₁."""
    return assemble(A, zero=1e-10) @ b


def v_transposed(A: Matrix, b: Vector) -> Vector:
    """V* stands where V belongs. The third result of np.linalg.svd is V*, not V."""
    return assemble(A, transpose=False) @ b


suite = Suite(
    reference=generalized_solution,
    check=is_shortest_minimiser,
    groups=[
        Group(everyday, weight=3),
        Group(underdetermined, weight=2),
        Group(low_rank, weight=3),
        Group(special_systems),
    ],
    integers=integers,
    mistakes=[not_the_shortest, compares_with_zero, divides_by_all, absolute_threshold, v_transposed],
    may_use=["svd", "eig"],
    figure=_figures.generalized_solution,
)
