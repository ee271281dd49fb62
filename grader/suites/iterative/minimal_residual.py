"""The projection method that makes the residual least."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.iterative import _minimum_figures
from grader.suites.iterative import _subspaces as spaces
from reference.projection_methods import galerkin, minimal_residual


def check(got: object, A: Matrix, b: Vector, S: Matrix) -> Measures:
    x, expected = kit.read_array(got, b.shape, "x"), minimal_residual(A, b, S)
    scale = spaces.size_of(A, b, expected)
    yield spaces.in_span(x, S, scale, "x should lie in the span of S")
    yield kit.close(x, expected, spaces.ALLOWED, "x should make ‖b − Ax‖₂ least", scale=scale)


def everyday(rng: Generator) -> Cases:
    """Finds the least residual, for matrices that are not symmetric."""
    friendly = (np.array([[2.0, 1], [0, 3]]), kit.whole(rng, 2).astype(float), np.array([[1.0], [2]]))
    return [friendly, *spaces.problems(rng, kit.conditioned, spaces.ORDINARY)]


def edge_cases(rng: Generator) -> Cases:
    """Copes with one column, the whole space, AS orthogonal to S, and very small or very large entries."""
    quarter_turn = (np.array([[0.0, -1], [1, 0]]), kit.entries(rng, 2), np.array([[2.0], [0]]))
    return [*spaces.unusual_problems(rng, kit.conditioned), quarter_turn]


def integers(rng: Generator) -> Cases:
    return spaces.whole_problems(rng, symmetric=False)


def galerkin_instead(A: Matrix, b: Vector, S: Matrix) -> Vector:
    """This is Galerkin's x, whose residual is orthogonal to S. The least residual is orthogonal to AS."""
    return galerkin(A, b, S)


def wrong_columns(A: Matrix, b: Vector, S: Matrix) -> Vector:
    """The result is ASα, the vector nearest to b. x combines the columns of S, with the same α."""
    return A @ minimal_residual(A, b, S)


def only_the_coefficients(A: Matrix, b: Vector, S: Matrix) -> Vector:
    """The coefficients α come back. Return x, which they combine from the columns of S."""
    return np.linalg.lstsq(A @ S, b, rcond=None)[0]


def transposed(A: Matrix, b: Vector, S: Matrix) -> Vector:
    """The transpose of A stands where A belongs. A need not be symmetric here."""
    return minimal_residual(A.T, b, S)


suite = Suite(
    reference=minimal_residual,
    check=check,
    groups=[Group(everyday, weight=7), Group(edge_cases, weight=2)],
    integers=integers,
    mistakes=[galerkin_instead, wrong_columns, only_the_coefficients, transposed],
    may_use=["solve", "inv", "lstsq", "qr", "triangular"],
    figure=_minimum_figures.minimal_residual,
)
