"""Orthogonal projection on the span of orthonormal columns."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.foundations import _figures
from reference.orthogonality import project


def is_projection(got: object, x: Vector, E: Matrix) -> Measures:
    result = kit.read_array(got, x.shape, "the projection")
    claim = "The result should be the point nearest to x in the span of E's columns"
    formula = "its error relative to ‖x‖"
    yield kit.close(result, project(x, E), kit.rounding(len(x)), claim, scale=kit.norm(x), formula=formula)


def everyday(rng: Generator) -> Cases:
    """Projects on lines, planes and larger subspaces."""
    friendly = (5.0 * np.array([rng.integers(2, 9), 1]), np.array([[0.6], [0.8]]))
    sizes = [(3, 1), (3, 2), (5, 3), (6, 5), (12, 7)]
    return [friendly, *((kit.entries(rng, n), kit.orthogonal(rng, n)[:, :m]) for n, m in sizes)]


def special_positions(rng: Generator) -> Cases:
    """Copes with an x that lies in the subspace, is orthogonal to it, is zero, or is very short or long."""
    Q = kit.orthogonal(rng, 4)
    inside, across = Q[:, :2] @ kit.entries(rng, 2), Q[:, 2:] @ kit.entries(rng, 2)
    vectors = [inside, across, np.zeros(4), *(scale * (inside + across) for scale in kit.SCALES)]
    whole_space = [(kit.entries(rng, 4), Q), (kit.entries(rng, 1), -np.ones((1, 1)))]
    zero_coefficient = (np.array([2.0, 0, -3, 1]), np.eye(4, 3))
    return [*((x, Q[:, :2]) for x in vectors), *whole_space, zero_coefficient]


def integers(rng: Generator) -> Cases:
    axes = np.array([[0, 1], [0, 0], [-1, 0]])
    return [(kit.whole(rng, 3), E) for E in (kit.orthogonal(rng, 3)[:, :2], axes)]


def returns_coefficients(x: Vector, E: Matrix) -> Vector:
    """These are the coefficients ⟨x, eⱼ⟩. The projection is the vector that they make with E's columns."""
    return E.T @ x


def returns_complement(x: Vector, E: Matrix) -> Vector:
    """This is x minus its projection: the part that is orthogonal to the subspace, not the part in it."""
    return x - project(x, E)


def first_column_only(x: Vector, E: Matrix) -> Vector:
    """Only the first column of E counts. Is there a `return` inside the loop?"""
    return project(x, E[:, :1])


def last_column_only(x: Vector, E: Matrix) -> Vector:
    """Only the last column of E counts. The parts along the columns have to be added up."""
    return project(x, E[:, -1:])


suite = Suite(
    reference=project,
    check=is_projection,
    groups=[Group(everyday, weight=3), Group(special_positions)],
    integers=integers,
    mistakes=[returns_coefficients, returns_complement, first_column_only, last_column_only],
    figure=_figures.project,
)
