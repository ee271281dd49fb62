"""The number of steps that the a priori bound asks for."""

import math

from grader.kit import Cases, Generator, Group, Suite, read_number, require
from grader.suites.iterative import _figures
from reference.contractions import a_priori_steps


def check(got: object, q: float, error0: float, tol: float) -> None:
    n, least = read_number(got, "n"), a_priori_steps(q, error0, tol)
    require(n == round(n), f"A number of steps is a whole number, but got {n:g}.")
    require(n >= 0, f"A number of steps cannot be negative, but got {n:g}.")
    require(n >= least, f"With n = {n:.0f}, qⁿ·error0 is still above tol.")
    require(n == least, f"n = {n:.0f} is not the least: fewer steps bring qⁿ·error0 down to tol.")


def crossing(rng: Generator, q: float, at: float, scale: float = 1) -> tuple[float, float, float]:
    """The bound would equal tol after `at` steps. That is never whole, which keeps ties away."""
    error0 = scale * rng.uniform(2, 50)
    return q, error0, error0 * q**at


def everyday(rng: Generator) -> Cases:
    """Finds the least number of steps."""
    drawn = [
        crossing(rng, rng.uniform(low, low + 0.1), int(rng.integers(3, 30)) + part)
        for low in (0.1, 0.5, 0.85)
        for part in (0.2, 0.8)
    ]
    return [(0.5, 10.0, 1.0), *drawn]


def few_or_no_steps(rng: Generator) -> Cases:
    """Returns 0 when the start is good enough, and 1 when one step is."""
    return [
        (0.5, 1.0, 10.0),
        *(crossing(rng, rng.uniform(0.2, 0.8), at) for at in (-5.5, -2.3, -0.4, 0.001, 0.999)),
    ]


def extreme_numbers(rng: Generator) -> Cases:
    """Copes with q near 0 or 1, and with very small or very large errors."""
    slow = crossing(rng, 0.999, int(rng.integers(11_000, 20_000)) + 0.5)
    return [slow, crossing(rng, 1e-6, 4.5), *(crossing(rng, 0.6, 12.3, scale) for scale in (1e-20, 1e20))]


def no_contraction(rng: Generator) -> Cases:
    """Raises ValueError unless 0 < q < 1."""
    return [
        (q, *sizes) for sizes in [(1.0, 10.0), (10.0, 1.0)] for q in (1.0, rng.uniform(1.1, 2), 0.0, -0.5)
    ]


def _exact(q: float, error0: float, tol: float) -> float:
    if not 0 < q < 1:
        raise ValueError("q has to lie strictly between 0 and 1")
    return math.log(tol / error0) / math.log(q)


def rounds_down(q: float, error0: float, tol: float) -> int:
    """The answer is one step too few, as when n is rounded down. The bound has to be met, not nearly met."""
    return max(0, int(_exact(q, error0, tol)))


def rounds_to_nearest(q: float, error0: float, tol: float) -> int:
    """n is rounded to the nearest whole number. If 3.2 steps are needed, 3 are not enough."""
    return max(0, round(_exact(q, error0, tol)))


def negative_steps(q: float, error0: float, tol: float) -> int:
    """When error0 is already below tol, the logarithms give a negative n. No step is needed then."""
    return math.ceil(_exact(q, error0, tol))


def other_bound(q: float, error0: float, tol: float) -> int:
    """The bound has an extra factor 1/(1 − q). That belongs with the first step's length, not with error0."""
    return max(0, math.ceil(_exact(q, error0, tol * (1 - q))))


suite = Suite(
    reference=a_priori_steps,
    check=check,
    groups=[
        Group(everyday, weight=5),
        Group(few_or_no_steps, weight=2),
        Group(extreme_numbers),
        Group(no_contraction, weight=2, raises=ValueError),
    ],
    mistakes=[rounds_down, rounds_to_nearest, negative_steps, other_bound],
    may_use=["triangular"],
    figure=_figures.a_priori_steps,
)
