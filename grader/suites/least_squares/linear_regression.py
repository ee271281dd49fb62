"""The least-squares line."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Measures, Suite, Vector
from grader.suites.least_squares import _figures
from reference.fitting import linear_regression


def check(got: object, x: Vector, y: Vector) -> Measures:
    a0, a1 = kit.read_parts(got, a0=(), a1=())
    intercept, slope = linear_regression(x, y)
    # The sums of the normal equation cancel by this factor when the points lie far from x = 0.
    cancellation = kit.norm(x) / kit.norm(x - x.mean())
    allowed, height = kit.rounding(len(x), cancellation**2), float(np.abs(y).max())
    scale = max(abs(slope), height / np.abs(x).max())
    yield kit.close(a1, slope, allowed, "a1, the second result, should be the best line's slope", scale=scale)
    claim = "a0, the first result, should be the best line's value at x = 0"
    yield kit.close(a0, intercept, allowed, claim, scale=max(abs(intercept), height))


def scattered(rng: Generator, m: int, low: float, high: float) -> tuple[Vector, Vector]:
    """Unevenly spaced, in no order, and off any line."""
    t = rng.permutation(np.arange(m) + rng.uniform(0, 0.6, m)) / m
    return low + (high - low) * t, 3 * kit.entries(rng, 1) * (0.3 + 2 * t) + kit.entries(rng, m)


def everyday(rng: Generator) -> Cases:
    """Fits a line to scattered points."""
    friendly = np.array([0.0, 1, 3]), np.array([1.0, 4, 6])
    return [friendly, *(scattered(rng, *plan) for plan in [(4, 0, 5), (7, -6, -1), (30, -2, 7)])]


def edge_cases(rng: Generator) -> Cases:
    """Handles two points, repeated x, a level line, points far from x = 0, and any scale of y."""
    x, y = scattered(rng, 5, 1, 4)
    repeated = np.array([2.0, 2, -1, -5, 2])  # and with a mean of 0
    cases = [(x[:2], y[:2]), (repeated, y), (x, np.full(5, -3.0)), scattered(rng, 8, 2000, 2020)]
    return [*cases, (1e-3 * x, y), (1e-8 * x, y), *((x, scale * y) for scale in kit.SCALES)]


def integers(rng: Generator) -> Cases:
    return [(np.array([1, 2, 4]), np.array([2, 3, 9])), (rng.permutation(9)[:7], kit.whole(rng, 7))]


def order_exchanged(x: Vector, y: Vector) -> tuple[float, float]:
    """The slope comes first. Return (a0, a1): the intercept, and then the slope."""
    return linear_regression(x, y)[::-1]


def no_intercept(x: Vector, y: Vector) -> tuple[float, float]:
    """This is the best line through the origin. a0 is an unknown too, with an equation of its own."""
    return 0.0, x @ y / (x @ x)


def roles_exchanged(x: Vector, y: Vector) -> tuple[float, float]:
    """This line predicts x from y. It should predict y from x."""
    return linear_regression(y, x)


def divisors_differ(x: Vector, y: Vector) -> tuple[float, float]:
    """The slope is too large by M/(M − 1). `np.cov` divides its sum by M − 1, and `np.var` by M."""
    a1 = np.cov(x, y)[0, 1] / np.var(x)
    return y.mean() - a1 * x.mean(), a1


def mean_for_intercept(x: Vector, y: Vector) -> tuple[float, float]:
    """The slope is right, but a0 is the mean of y. That is the line's value at the mean of x, not at 0."""
    return y.mean(), linear_regression(x, y)[1]


suite = Suite(
    reference=linear_regression,
    check=check,
    groups=[Group(everyday, weight=2), Group(edge_cases)],
    integers=integers,
    mistakes=[order_exchanged, no_intercept, roles_exchanged, divisors_differ, mean_for_intercept],
    may_use=["solve", "inv"],
    figure=_figures.linear_regression,
)
