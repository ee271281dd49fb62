"""Shepard's method of inverse distance weights."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.interpolation import _figures
from grader.suites.interpolation._scatter import (
    at_nodes,
    distances,
    friendly,
    scattered,
    whole,
)
from reference.scattered import shepard


def everyday(rng: Generator) -> Cases:
    """Interpolates between the nodes, for several exponents."""
    sizes = [(3, 5, 2), (5, 3, 4), (6, 6, 1), (12, 7, 3), (20, 4, 2.5)]
    return [(*friendly(rng), 2), *((*scattered(rng, n, m), p) for n, m, p in sizes)]


def nodes(rng: Generator) -> Cases:
    """Returns a node's own value at that node, and nowhere else."""
    points, values, query = scattered(rng, 4, 3)
    near = (points, values, points + 2.0**-13, 0.5)
    cluster = (points / 64, values, query / 64, 6)  # the powers of the distances are tiny, but not 0
    zero_at_node = (points, values * [1, 0, 1, 1], points[[0, 2, 1, 3]], 2)
    return [near, cluster, zero_at_node, *((*at_nodes(rng, n), p) for n, p in [(2, 2), (3, 0.5), (7, 4)])]


def special_data(rng: Generator) -> Cases:
    """Handles one or two points, a far query, and values that are zero, very small or very large."""
    points, values, query = scattered(rng, 5, 3)
    scaled = [(points, scale * values, query, 2) for scale in (0, *kit.SCALES)]
    few = [(*scattered(rng, n, m), 3) for n, m in [(1, 3), (2, 2), (4, 1)]]
    return [*few, *scaled, (points, values, query + 1024, 6)]


def integers(rng: Generator) -> Cases:
    return [(*whole(rng), p) for p in (2, 3)]


def check(got: object, points: Matrix, values: Vector, query: Matrix, p: float) -> Measures:
    result, expected = kit.read_array(got, (len(query),)), shepard(points, values, query, p)
    claim = "Each result should be the mean of the values with the weights 1/distanceᵖ"
    yield kit.close(result, expected, 1e-10, claim, scale=kit.norm(values))


def nan_at_node(points: Matrix, values: Vector, query: Matrix, p: float) -> Vector:
    """At a node the weight is 1/0, and no number comes out. Return the value of that node there."""
    w = distances(query, points) ** -float(p)
    return np.divide(w @ values, w.sum(axis=1))


def squared_distance(points: Matrix, values: Vector, query: Matrix, p: float) -> Vector:
    """The squared distance is raised to the power p. The weights need the distance itself."""
    return shepard(points, values, query, 2 * p)


def exponent_ignored(points: Matrix, values: Vector, query: Matrix, p: float) -> Vector:
    """The exponent is always 2, whatever p is."""
    return shepard(points, values, query, 2)


def not_normalised(points: Matrix, values: Vector, query: Matrix, p: float) -> Vector:
    """The weighted sum is not divided by the sum of the weights."""
    r = distances(query, points)
    return np.where(r.all(axis=1), r ** -float(p) @ values, shepard(points, values, query, p))


def far_points_count_more(points: Matrix, values: Vector, query: Matrix, p: float) -> Vector:
    """The weights grow with the distance. They should be 1 over its power p."""
    return shepard(points, values, query, -p)


suite = Suite(
    reference=shepard,
    check=check,
    groups=[Group(everyday, weight=5), Group(nodes, weight=3), Group(special_data)],
    integers=integers,
    mistakes=[nan_at_node, squared_distance, exponent_ignored, not_normalised, far_points_count_more],
    figure=_figures.shepard,
)
