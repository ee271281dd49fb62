"""The least-squares polynomial through given points."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Measures, Suite, Vector
from grader.suites.least_squares import _figures
from grader.suites.least_squares._minimiser import minimises
from reference.fitting import polynomial_fit


def check(got: object, x: Vector, y: Vector, degree: int) -> Measures:
    a = kit.read_array(got, (degree + 1,), "the vector of coefficients")
    V = np.vander(x.astype(float), degree + 1, increasing=True)
    yield minimises(a, V, y, "The coefficients, from a0 upwards, should minimise the sum of squares")


def samples(rng: Generator, m: int, degree: int, low: float, high: float) -> tuple[Vector, Vector, int]:
    """Unevenly spaced and in no order, but never so close as to spoil the condition number."""
    x = low + (high - low) * rng.permutation(np.arange(m) + rng.uniform(0, 0.4, m)) / (m - 0.6)
    return x, np.polyval(kit.entries(rng, degree + 1), x) + kit.entries(rng, m), degree


def everyday(rng: Generator) -> Cases:
    """Fits lines, parabolas and cubics to scattered points."""
    friendly = np.array([-1.0, 0, 1, 2]), np.array([4.0, 1, 3, 8]), 2
    plans = [(5, 1, 0, 4), (7, 2, -3, 0), (20, 3, -1, 2)]
    return [friendly, *(samples(rng, *plan) for plan in plans)]


def any_degree(rng: Generator) -> Cases:
    """Works from degree 0 up to a polynomial that passes through every point."""
    plans = [(1, 0, 1, 2), (4, 0, -1, 3), (2, 1, 1, 3), (5, 4, -1, 1), (30, 6, -1, 1.2)]
    return [samples(rng, *plan) for plan in plans]


def edge_cases(rng: Generator) -> Cases:
    """Handles repeated x, data from a polynomial of lower degree, and any scale of y."""
    x, y, degree = samples(rng, 6, 2, -1, 2)
    repeated = np.array([1.0, 1, 0, -2, 1, 0])
    return [(repeated, y, 2), (x, 2 - x, 3), *((x, scale * y, degree) for scale in (0, *kit.SCALES))]


def integers(rng: Generator) -> Cases:
    return [(np.array([1, 2, 4]), np.array([2, 3, 9]), 1), (rng.permutation(7) - 2, kit.whole(rng, 7), 3)]


def descending_order(x: Vector, y: Vector, degree: int) -> Vector:
    """The coefficients run from the highest power down, as `np.vander` has them by default. Start with a0."""
    return polynomial_fit(x, y, degree)[::-1]


def degree_too_low(x: Vector, y: Vector, degree: int) -> Vector:
    """This is the best fit of one degree less. A polynomial of degree n has n + 1 coefficients."""
    return polynomial_fit(x, y, degree - 1)


def no_constant_term(x: Vector, y: Vector, degree: int) -> Vector:
    """The powers start at x¹. The first coefficient belongs to x⁰, the constant 1."""
    return np.linalg.lstsq(x[:, None] ** np.arange(1, degree + 2), y)[0]


def first_points_only(x: Vector, y: Vector, degree: int) -> Vector:
    """The polynomial passes through the first degree + 1 points and ignores the others. All should count."""
    return polynomial_fit(x[: degree + 1], y[: degree + 1], degree)


suite = Suite(
    reference=polynomial_fit,
    check=check,
    groups=[Group(everyday, weight=5), Group(any_degree, weight=3), Group(edge_cases)],
    integers=integers,
    mistakes=[descending_order, degree_too_low, no_constant_term, first_points_only],
    may_use=["solve", "inv", "qr", "lstsq"],
    figure=_figures.polynomial_fit,
)
