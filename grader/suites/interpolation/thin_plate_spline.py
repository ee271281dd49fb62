"""The thin plate spline with its linear term."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.interpolation import _figures
from grader.suites.interpolation._scatter import (
    at_nodes,
    distances,
    friendly,
    interpolates,
    scattered,
    whole,
)
from reference.scattered import rbf_interpolate, rbf_kernel, thin_plate_spline


def everyday(rng: Generator) -> Cases:
    """Interpolates scattered values."""
    return [friendly(rng), *(scattered(rng, n, m) for n, m in [(6, 9), (8, 8), (20, 5)])]


def special_points(rng: Generator) -> Cases:
    """Handles three points, a grid, one query point, and a query at or near the points."""
    triangle = np.array([[0.0, 0], [1, 0], [0, 1]])  # singular without the linear term
    grid = np.indices((3, 3), dtype=float).reshape(2, 9).T
    regular = [(points, *scattered(rng, len(points), 4)[1:]) for points in (triangle, grid)]
    points, values, _ = scattered(rng, 5, 1)
    return [*regular, scattered(rng, 7, 1), at_nodes(rng, 6), (points, values, points + 2.0**-10)]


def other_scales(rng: Generator) -> Cases:
    """Handles other units of length, and very small or very large values."""
    points, values, query = scattered(rng, 9, 4)
    lengths = [(unit * points, values, unit * query) for unit in (1 / 32, 16)]
    return [*lengths, *((points, scale * values, query) for scale in kit.SCALES)]


def integers(rng: Generator) -> Cases:
    return [whole(rng)]


def system(points: Matrix, query: Matrix) -> tuple[Matrix, Matrix]:
    """The matrix of the equations, and the one that evaluates the spline from its coefficients."""
    x, n = np.vstack([points, query]), len(points)
    rows = np.column_stack([rbf_kernel(distances(x, points), "tps", 0), np.ones(len(x)), x])
    return np.block([[rows[:n]], [rows[:n, n:].T, np.zeros((3, 3))]]), rows[n:]


def check(got: object, points: Matrix, values: Vector, query: Matrix) -> Measures:
    claim = "The results should lie on the thin plate spline with its linear term"
    yield interpolates(got, *system(points, query), np.append(values, np.zeros(3)), claim)


def no_linear_term(points: Matrix, values: Vector, query: Matrix) -> Vector:
    """The spline has only its radial part. Add the linear term, and its three side conditions."""
    return rbf_interpolate(points, values, query, "tps", 0)


def only_a_constant(points: Matrix, values: Vector, query: Matrix) -> Vector:
    """The polynomial is only a constant. It needs a term for each coordinate too."""
    A, B = system(points, query)
    return np.matmul(B[:, :-2], np.linalg.solve(A[:-2, :-2], np.append(values, 0)))


def linear_term_not_evaluated(points: Matrix, values: Vector, query: Matrix) -> Vector:
    """The system is right, but the linear term is left out when the spline is evaluated."""
    A, B = system(points, query)
    return np.matmul(B[:, :-3], np.linalg.solve(A, np.append(values, np.zeros(3)))[:-3])


def no_side_conditions(points: Matrix, values: Vector, query: Matrix) -> Vector:
    """The side conditions are missing, so there are three more unknowns than equations."""
    A, B = system(points, query)
    return np.matmul(B, np.linalg.lstsq(A[:-3], values)[0])


suite = Suite(
    reference=thin_plate_spline,
    check=check,
    groups=[Group(everyday, weight=5), Group(special_points, weight=2), Group(other_scales, weight=2)],
    integers=integers,
    may_use=["solve", "inv", "lstsq"],
    mistakes=[no_linear_term, only_a_constant, linear_term_not_evaluated, no_side_conditions],
    figure=_figures.thin_plate_spline,
)
