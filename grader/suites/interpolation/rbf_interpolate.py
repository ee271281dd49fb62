"""Interpolation with radial basis functions."""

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
from reference.scattered import rbf_interpolate, rbf_kernel


def solvable(rng: Generator, n: int, m: int, kind: str, c: float) -> kit.Case:
    """With the condition number that the statement promises. With m = 0, the query holds the points."""
    while True:
        points, values, query = scattered(rng, n, m) if m else at_nodes(rng, n)
        if np.linalg.cond(rbf_kernel(distances(points, points), kind, c)) <= 1e7:
            return kit.Case((points, values, query, kind, c))


def multiquadrics(rng: Generator) -> Cases:
    """Interpolates with the multiquadric and its inverse."""
    drawn = [
        solvable(rng, n, m, kind, c) for kind in ("mq", "imq") for n, m, c in [(5, 5, 0.6), (12, 7, 1.5)]
    ]
    return [(*friendly(rng), "mq", 2.0), *drawn]


def gaussian(rng: Generator) -> Cases:
    """Interpolates with the Gaussian."""
    return [
        (*friendly(rng), "gauss", 0.5),
        solvable(rng, 6, 9, "gauss", 0.6),
        solvable(rng, 20, 8, "gauss", 1.25),
    ]


def thin_plate(rng: Generator) -> Cases:
    """Interpolates with r²·log r, and no polynomial term."""
    return [(*friendly(rng), "tps", 2.0), solvable(rng, 6, 9, "tps", 0.5), solvable(rng, 12, 0, "tps", 1.0)]


def special_data(rng: Generator) -> Cases:
    """Handles few points, a query at or near them, a wide Φ, and very small or very large values."""
    sizes = [(1, 3, "imq", 2), (2, 2, "mq", 0.5), (4, 1, "mq", 2), (5, 0, "gauss", 0.75), (12, 5, "imq", 4)]
    points, values, query = scattered(rng, 5, 3)
    scaled = [(points, scale * values, query, "mq", 0.5) for scale in kit.SCALES]
    square = np.array([[0.0, 0], [2, 0], [0, 2], [2, 2]])
    near = (square, kit.entries(rng, 4), square + 2.0**-10, "tps", 1.0)
    grid = np.indices((3, 3), dtype=float).reshape(2, 9).T
    flat = (grid, kit.entries(rng, 9), query, "gauss", 0.25)  # a condition number of 3e5
    return [*(solvable(rng, *size) for size in sizes), near, flat, *scaled]


def integers(rng: Generator) -> Cases:
    return [(*whole(rng), kind, 2) for kind in ("mq", "imq")]


def check(got: object, points: Matrix, values: Vector, query: Matrix, kind: str, c: float) -> Measures:
    A, B = (rbf_kernel(distances(x, points), kind, c) for x in (points, query))
    yield interpolates(got, A, B, values, f"The results should lie on the interpolant of the kind {kind!r}")


def values_as_coefficients(points: Matrix, values: Vector, query: Matrix, kind: str, c: float) -> Vector:
    """The values are used as the coefficients. Those have to be found from the interpolation equations."""
    return np.matmul(rbf_kernel(distances(query, points), kind, c), values)


def c_ignored(points: Matrix, values: Vector, query: Matrix, kind: str, c: float) -> Vector:
    """The result is that for c = 1, whatever c is."""
    return rbf_interpolate(points, values, query, kind, 1)


def kind_ignored(points: Matrix, values: Vector, query: Matrix, kind: str, c: float) -> Vector:
    """The result is that of the multiquadric, whatever the kind is."""
    return rbf_interpolate(points, values, query, "mq", c)


def squared_distances(points: Matrix, values: Vector, query: Matrix, kind: str, c: float) -> Vector:
    """Φ is applied to the squared distances. It needs the distances themselves."""
    A, B = (rbf_kernel(distances(x, points) ** 2, kind, c) for x in (points, query))
    return np.matmul(B, np.linalg.solve(A, values))


def gauss_divides(points: Matrix, values: Vector, query: Matrix, kind: str, c: float) -> Vector:
    """The Gaussian divides r by c. Here r is multiplied by c, so a larger c makes it narrower."""
    return rbf_interpolate(points, values, query, kind, 1 / c if kind == "gauss" else c)


def nan_at_zero(points: Matrix, values: Vector, query: Matrix, kind: str, c: float) -> Vector:
    """The kind "tps" gives no numbers. Check Φ(0), on the diagonal of the system: it should be 0."""
    return rbf_interpolate(points, values, query, kind, c) * (np.nan if kind == "tps" else 1)


suite = Suite(
    reference=rbf_interpolate,
    check=check,
    groups=[
        Group(multiquadrics, weight=4),
        Group(gaussian, weight=2),
        Group(thin_plate, weight=2),
        Group(special_data, weight=2),
    ],
    integers=integers,
    may_use=["solve", "inv", "lstsq"],
    mistakes=[values_as_coefficients, c_ignored, kind_ignored, squared_distances, gauss_divides, nan_at_zero],
    figure=_figures.rbf_interpolate,
)
