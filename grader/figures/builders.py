"""Figures for the commonest kinds of result: a vector, a matrix, a solution, iterates, a fit, an image."""

from collections.abc import Callable
from typing import Any

import numpy as np

from grader.figures.comparisons import ROUNDING, both, entries, errors, mismatch, side_by_side
from grader.figures.panels import Figure, Panel, error_map, figure, largest, picture, plot
from grader.figures.results import array_of
from grader.figures.series import Series, curve, points, upright

Builder = Callable[..., Figure]  # gets the result and then the arguments, as `Suite.figure` does


def compares(reference: Callable[..., Any], name: str, caption: str) -> Builder:
    """For a real vector or matrix that is unique: both answers, and where they differ."""

    def build(got: object, *arguments: Any) -> Figure:
        right = np.asarray(reference(*arguments))
        yours = array_of(got, right.shape)
        if right.ndim == 2:
            difference = mismatch("Relative difference", yours, right)
            return figure(caption, *side_by_side(name, yours, right), difference)
        return figure(caption, entries(name, yours, right))

    return build


def solution(got: object, A: np.ndarray, b: np.ndarray, *, caption: str = "") -> Figure:
    """For the x of a regular system Ax = b: its entries, and how well each equation holds."""
    right = np.linalg.solve(A, b)
    yours = array_of(got, right.shape)
    scale = largest(A) * largest(right) + largest(b)
    residuals = ((b - A @ x) / scale for x in (yours, right))
    return figure(
        caption or "A stable solver leaves every equation's residual near machine precision.",
        entries("x", yours, right),
        errors("The residual of each equation", "equation i", *residuals),
    )


def convergence(
    got: object,
    right: np.ndarray,
    error: Callable[[np.ndarray], np.ndarray],
    label: str,
    *extra: Series,
    limit: np.ndarray | None = None,
) -> list[Panel]:
    """For iterates: the `error` of each row by step, and the path that they take towards `limit`."""
    yours = array_of(got, (None, right.shape[1]))
    floor = ROUNDING * largest(error(right))
    curves = both(error(yours).clip(floor), error(right).clip(floor))
    steps = plot("Convergence", "step k", label, *extra, *curves, *_parting(yours, right), log="y")
    if right.shape[1] == 1:
        return [steps, plot("The iterates", "step k", "x", *both(yours[:, 0], right[:, 0]))]
    paths = [
        curve("reference", right[:, 0], right[:, 1], "reference", marked=True),
        curve("yours", yours[:, 0], yours[:, 1], "yours", marked=True),
        points("start", right[0, 0], right[0, 1]),
        *([] if limit is None else [points("solution", limit[0], limit[1])]),
    ]
    return [steps, plot("The path of the first two components", "x[0]", "x[1]", *paths)]


def geometric(name: str, first: float, rate: float, steps: int) -> Series:
    """A theorem's bound first·rateᵏ, for as long as it is above rounding level."""
    k = np.arange(steps + 1)
    k = k[(float(rate) ** k >= ROUNDING) & (float(rate) ** k <= 1 / ROUNDING)]
    k = k[[0, -1]]  # a straight line on a logarithmic axis
    return curve(name, k, first * float(rate) ** k, "bound")


def fit(title: str, grid: np.ndarray, yours: np.ndarray, right: np.ndarray, *data: Series) -> Panel:
    """Two functions on a grid, and what they are fitted to."""
    curves = curve("reference", grid, right, "reference"), curve("yours", grid, yours, "yours")
    return plot(title, "x", "y", *data, *curves)


def rebuilt(got: object, image: np.ndarray, right: np.ndarray) -> list[Panel]:
    """For a compressed image: both answers, the original, and where the answers differ."""
    yours = array_of(got, image.shape)
    black, white = float(image.min()), float(image.max())
    if black == white:
        black, white = black - largest(image), white + largest(image)
    named = {"Your image": yours, "Reference image": right, "The original": image}
    differences = np.atleast_3d(np.abs(yours - right)).max(axis=2) / largest(image)
    pictures = (picture(title, pixels, black=black, white=white) for title, pixels in named.items())
    return [*pictures, error_map("Yours − reference, relative", differences)]


def _parting(yours: np.ndarray, right: np.ndarray) -> list[Series]:
    rows = min(len(yours), len(right))
    apart = ~(np.abs(yours[:rows] - right[:rows]).max(axis=1) <= 1e-4 * largest(right))
    if not apart.any() or np.isnan(yours).all():
        return []
    return [upright(f"first clear difference: row {apart.argmax()}", int(apart.argmax()))]
