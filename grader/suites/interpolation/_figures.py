"""The figures of chapter 8: the reference's surface, with the student's values on top of it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from grader.figures.builders import Builder
from grader.figures.comparisons import both
from grader.figures.panels import Figure, figure, plot, surface
from grader.figures.results import array_of
from grader.figures.series import curve, points, samples
from grader.kit import Matrix, Vector
from reference import scattered

_GRID = 17
_MOST_POINTS = 100


def _interpolates(interpolate: Callable[..., Vector], character: str) -> Builder:
    def build(got: object, nodes: Matrix, values: Vector, query: Matrix, *options: Any) -> Figure:
        yours, query = array_of(got, (len(query),))[:_MOST_POINTS], query[:_MOST_POINTS]
        places = np.vstack([nodes, query])
        reach = 0.55 * (np.ptp(places, axis=0).max() or 1) * np.linspace(-1, 1, _GRID)
        x, y = (places.min(axis=0) + places.max(axis=0))[:, None] / 2 + reach
        grid = np.column_stack([side.ravel() for side in np.meshgrid(x, y)])
        z, right = np.split(interpolate(nodes, values, np.vstack([grid, query]), *options), [len(grid)])
        marks = (
            points("nodes", nodes[:, 0], nodes[:, 1], "given"),
            samples("yours", query[:, 0], query[:, 1], yours),
        )
        return figure(
            f"{character}; your values are the discs, "
            "and a right one has the colour of the surface around it.",
            surface("The reference's surface", x, y, z.reshape(_GRID, _GRID), *marks),
            plot("The value at each query point", "row of query", "value", *both(yours, right, joined=False)),
        )

    return build


shepard = _interpolates(
    scattered.shepard, "Shepard's surface is a weighted mean, so it stays within the data's range"
)
rbf_interpolate = _interpolates(
    scattered.rbf_interpolate, "The sum of radial functions passes through every node"
)
thin_plate_spline = _interpolates(
    scattered.thin_plate_spline, "The spline passes through every node with the least bending"
)


def rbf_kernel(got: object, r: Vector, kind: str, c: float) -> Figure:
    shown = np.argsort(r, axis=None)[:: 1 + r.size // _MOST_POINTS]
    yours, distances = array_of(got, r.shape).ravel()[shown], r.ravel()[shown]
    grid = np.linspace(0, r.max(initial=0) or 1, 60)
    series = (
        curve("reference", grid, scattered.rbf_kernel(grid, kind, c), "reference"),
        points("yours", distances, yours, "yours"),
    )
    return figure(
        "Your values should lie on the curve at every distance, r = 0 included.",
        plot(f"The kernel “{kind}” with c = {c:.3g}", "distance r", "Φ(r)", *series),
    )
