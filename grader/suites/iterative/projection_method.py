"""The general projection method."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.iterative import _minimum_figures
from grader.suites.iterative._iterates import run, whole_run
from grader.suites.iterative._subspaces import ALLOWED, EXTREME, ORDINARY, basis, in_span, size_of
from reference.projection_methods import projection_method

Problem = tuple[Matrix, Vector, Vector, Matrix, Matrix]


def check(got: object, A: Matrix, b: Vector, x0: Vector, S: Matrix, C: Matrix) -> Measures:
    x, expected = kit.read_array(got, b.shape, "x"), projection_method(A, b, x0, S, C)
    scale = size_of(A, b, x0, expected)
    yield in_span(x - x0, S, scale, "x − x0 should lie in the span of S")
    yield kit.close(x, expected, ALLOWED, "x should make b − Ax orthogonal to the columns of C", scale=scale)


def _is_well_posed(A: Matrix, S: Matrix, C: Matrix) -> bool:
    """The small matrix is far from singular, also next to the size of the products that form it."""
    return bool(np.linalg.norm(C.T @ A @ S, -2) > 0.02 * np.linalg.norm(C, 2) * np.linalg.norm(A @ S, 2))


def drawn(rng: Generator, size: int, n: int) -> Problem:
    A, b, x0, _ = run(rng, kit.conditioned(rng, size, cond=3), 0)
    while True:
        S, C = basis(rng, size, n), basis(rng, size, n)
        if _is_well_posed(A, S, C):
            return A, b, x0, S, C


def whole(rng: Generator, size: int) -> Problem:
    A, b, x0, _ = whole_run(rng, size, 0)
    while True:
        S, C = (kit.whole(rng, size, size - 1, top=3) for _ in range(2))
        if _is_well_posed(A, S, C):
            return A, b, x0, S, C


def everyday(rng: Generator) -> Cases:
    """Corrects x0 within the search space, so that the residual is orthogonal to C."""
    return [kit.as_floats(*whole(rng, 2)), *(drawn(rng, *shape) for shape in ORDINARY)]


def edge_cases(rng: Generator) -> Cases:
    """Copes with one column, the whole space, a start at zero or at the solution, and extreme scales."""
    A, b, x0, S, C = drawn(rng, 4, 2)
    # CᵀAS is [[0, 1], [1, 0]], which elimination without swaps cannot solve.
    swapped = (np.eye(3), kit.entries(rng, 3), kit.entries(rng, 3), np.eye(3)[:, :2], np.eye(3)[:, [1, 0]])
    zero_in_residual = (np.eye(3), np.array([0.0, 3, 1]), np.zeros(3), *swapped[3:])
    special = [(A, b, np.zeros(4), S, C), (A, A @ x0, x0, S, C), swapped, zero_in_residual]
    return [
        *(drawn(rng, *shape) for shape in EXTREME),
        *special,
        *((s * A, s * b, x0, S, C) for s in kit.SCALES),
    ]


def integers(rng: Generator) -> Cases:
    return [whole(rng, size) for size in (2, 3, 3)]


def start_ignored(A: Matrix, b: Vector, x0: Vector, S: Matrix, C: Matrix) -> Vector:
    """x0 has no effect. The search starts at x0, and corrects the residual that x0 leaves."""
    return projection_method(A, b, 0 * x0, S, C)


def b_for_the_residual(A: Matrix, b: Vector, x0: Vector, S: Matrix, C: Matrix) -> Vector:
    """The small system is built from b. The correction has to remove the residual of x0, not all of b."""
    return x0 + start_ignored(A, b, x0, S, C)


def only_the_correction(A: Matrix, b: Vector, x0: Vector, S: Matrix, C: Matrix) -> Vector:
    """Only the correction Sα comes back. Add it to x0."""
    return projection_method(A, b, x0, S, C) - x0


def spaces_exchanged(A: Matrix, b: Vector, x0: Vector, S: Matrix, C: Matrix) -> Vector:
    """S and C have changed places. The correction comes from S, and the residual is tested against C."""
    return projection_method(A, b, x0, C, S)


def small_matrix_transposed(A: Matrix, b: Vector, x0: Vector, S: Matrix, C: Matrix) -> Vector:
    """The small matrix is transposed. Its rows belong to the columns of C, and its columns to those of S."""
    return x0 + S @ np.linalg.solve((C.T @ A @ S).T, C.T @ (b - A @ x0))


suite = Suite(
    reference=projection_method,
    check=check,
    groups=[Group(everyday, weight=7), Group(edge_cases, weight=2)],
    integers=integers,
    mistakes=[
        start_ignored,
        b_for_the_residual,
        only_the_correction,
        spaces_exchanged,
        small_matrix_transposed,
    ],
    may_use=["solve", "inv", "lstsq", "triangular"],
    figure=_minimum_figures.projection_method,
)
