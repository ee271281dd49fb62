"""Jacobi's eigenvalue method."""

from collections.abc import Callable
from itertools import combinations

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measure, Measures, Suite, Vector, mistake
from grader.suites.eigenvalues import _figures
from reference.spectrum import jacobi_eigen, jacobi_rotation

Result = tuple[Vector, Matrix]
ALLOWED = 1e-9


def check(got: object, A: Matrix, residual: float = ALLOWED) -> Measures:
    values, V = kit.read_parts(got, values=(len(A),), vectors=A.shape)
    # Orthonormal columns with residuals that pass leave no more than this error in the values.
    allowed, claim = 2 * ALLOWED * np.sqrt(len(A)), "values should be A's eigenvalues, in any order"
    yield kit.close(np.sort(values), np.linalg.eigvalsh(A), allowed, claim)
    yield kit.orthonormal(V, "V", ALLOWED)
    residuals = np.linalg.norm(A @ V - V * values, axis=0)
    k = int(np.argmax(residuals))
    claim = f"The eigenvalues are right. Column {k} of vectors should be an eigenvector for values[{k}]"
    yield Measure(claim, "‖Av − λv‖/‖A‖", kit.relative(residuals[k], kit.norm(A)), residual)


def everyday(rng: Generator) -> Cases:
    """Diagonalises small symmetric matrices."""
    friendly = [np.array([[4.0, 2], [2, 1]]), np.array([[5.0, -1, -2], [-1, 2, -3], [-2, -3, 9]])]
    # With no positive entry off the diagonal, a search for the pivot without `abs` finds nothing to do.
    negative = [np.diag(kit.entries(rng, n)) - np.abs(kit.whole_spd(rng, n)) / 7 for n in (4, 5)]
    return [(A,) for A in (*friendly, *negative)]


def larger_matrices(rng: Generator) -> Cases:
    """Goes on rotating for as long as it takes, up to size 12."""
    return [(kit.spd(rng, 7, cond=1e4),), (kit.with_spectrum(rng, 3 * kit.entries(rng, 12)),)]


def special_matrices(rng: Generator) -> Cases:
    """Handles diagonal matrices, zeros and ties among the entries, and repeated eigenvalues."""
    corner = np.array([[1.0, 0, 2], [0, 5, 0], [2, 0, 1]])
    matrices = [np.array([[-2.0]]), np.zeros((2, 2)), np.diag([3.0, -1, 3]), corner, np.ones((3, 3))]
    matrices += [-np.eye(4, k=1) - np.eye(4, k=-1), kit.with_spectrum(rng, [2, 2, 0, -2])]
    return [(A,) for A in matrices]


def extreme_scales(rng: Generator) -> Cases:
    """Stops at the right moment when the entries are all very small or very large."""
    return [(scale * np.abs(kit.whole_spd(rng, n)),) for scale in kit.SCALES for n in (2, 4)]


def integers(rng: Generator) -> Cases:
    return [(kit.whole_spd(rng, n) + np.diag(20 * np.arange(n)),) for n in (2, 4)]


def recognised_by(sign: Callable[[Vector, Matrix, Matrix], object]) -> Callable[[Result, Matrix], Result]:
    """An `undo` that mends any result which shows the sign. Angles and order are free, so numbers differ."""

    def undo(result: Result, A: Matrix) -> Result:
        values, V = result
        size = kit.norm(A) or 1
        return jacobi_eigen(A) if sign(values / size, V, A / size) else result

    return undo


def same(first: Matrix, second: Matrix | float) -> bool:
    return bool(np.all(np.abs(first - second) < 1e-8))


def last_rotation_only(values: Vector, V: Matrix, A: Matrix) -> bool:
    one_rotation = same(V.T @ V, np.eye(len(A))) and int(np.count_nonzero(V)) <= len(A) + 2
    return one_rotation and same(np.sort(values), np.linalg.eigvalsh(A))


def other_order(values: Vector, V: Matrix, A: Matrix) -> bool:
    D = V.T @ A @ V
    reordered = same(np.sort(values), np.sort(D.diagonal())) and not same(values, D.diagonal())
    return reordered and same(D, np.diag(D.diagonal()))


def unfinished(values: Vector, V: Matrix, A: Matrix) -> bool:
    """Rotated correctly so far, and further from diagonal than a loose stopping test would leave it."""
    D = V.T @ A @ V
    return same(V.T @ V, np.eye(len(A))) and same(values, D.diagonal()) and kit.norm(np.triu(D, 1)) > 1e-5


def only_negatives_left(values: Vector, V: Matrix, A: Matrix) -> bool:
    return unfinished(values, V, A) and same(np.triu(V.T @ A @ V, 1).max(), 0)


def last_pair_just_zeroed(values: Vector, V: Matrix, A: Matrix) -> bool:
    beside = np.diag(V.T @ A @ V, 1)
    return len(A) > 2 and unfinished(values, V, A) and same(beside[-1], 0) and not same(beside, 0)


@mistake(undo=recognised_by(last_rotation_only))
def rotations_not_accumulated(A: Matrix) -> Result:
    """The eigenvalues are right, but vectors holds one rotation at most. It should be the product of all."""
    return jacobi_eigen(A)[0], np.eye(len(A))


@mistake(undo=lambda result, A: (result[0], result[1].T))
def vectors_in_rows(A: Matrix) -> Result:
    """The eigenvectors are the rows of vectors. They should be its columns."""
    values, V = jacobi_eigen(A)
    return values, V.T


@mistake(undo=recognised_by(other_order))
def order_differs(A: Matrix) -> Result:
    """The values and the vectors are right, but in different orders. Sort both alike, or sort neither."""
    values, V = np.linalg.eigh(A)
    return values[::-1], V


@mistake(undo=recognised_by(only_negatives_left))
def signed_pivot(A: Matrix) -> Result:
    """The rotations stop while negative entries remain off the diagonal. Compare absolute values."""
    V, D = np.eye(len(A)), A
    while (above := np.triu(D, 1)).max() > 1e-12 * np.linalg.norm(A):
        V = V @ jacobi_rotation(D, *divmod(int(np.argmax(above)), len(A)))
        D = V.T @ A @ V
    return D.diagonal(), V


@mistake(undo=recognised_by(last_pair_just_zeroed))
def one_sweep(A: Matrix) -> Result:
    """The rotations stop too early. Is there only one pass over the pairs? Later rotations fill earlier zeros
    in again, so go on until every entry off the diagonal is small."""
    V = np.eye(len(A))
    for p, q in combinations(range(len(A)), 2):
        V = V @ jacobi_rotation(V.T @ A @ V, p, q)
    return (V.T @ A @ V).diagonal(), V


def absolute_threshold(A: Matrix) -> Result:
    """A matrix of tiny entries is taken to be diagonal already. Make the stopping test relative to ‖A‖."""
    return (A.diagonal(), np.eye(len(A))) if np.abs(A).max() < 1e-12 else jacobi_eigen(A)


suite = Suite(
    reference=jacobi_eigen,
    check=check,
    groups=[
        Group(everyday, weight=4, check=lambda got, A: check(got, A, 1e-6)),
        Group(larger_matrices, weight=2, seconds=10),  # full matrix products in plain loops take a second
        Group(special_matrices, weight=2),
        Group(extreme_scales),
    ],
    integers=integers,
    mistakes=[
        rotations_not_accumulated,
        vectors_in_rows,
        order_differs,
        signed_pivot,
        one_sweep,
        absolute_threshold,
    ],
    figure=_figures.jacobi_eigen,
)
