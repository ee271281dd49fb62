"""The polynomial nearest to a function in the square integral."""

from collections.abc import Callable

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Measure, Measures, Suite, Vector, mistake
from grader.suites.least_squares import _figures
from reference.fitting import hilbert, l2_polynomial, polynomial_fit

Function = Callable[[Vector], Vector]
GAUSS = np.polynomial.legendre.leggauss(30)
# A call of f costs the student 0.1 ms. A loop over 10,000 points for each moment takes up to 5 s for a case,
# and 16 s for all six, out of the 60 s that a whole grading may take. So the cases have to stay few.
SECONDS = 30


def distance(coefficients: Vector, f: Function, a: float, b: float, degree: int) -> float:
    """From the best polynomial, in L² and over ‖f‖. The coefficients themselves are ill-conditioned."""
    t, w = GAUSS
    x, roots = a + (b - a) * (t + 1) / 2, np.sqrt(w)
    basis = np.polynomial.legendre.legvander(t, degree)
    best = basis @ ((np.arange(degree + 1) + 0.5) * (basis.T @ (w * f(x))))
    return kit.relative(kit.norm(roots * (np.polyval(coefficients[::-1], x) - best)), kit.norm(roots * f(x)))


def check(got: object, f: Function, a: float, b: float, degree: int) -> Measures:
    error = distance(kit.read_array(got, (degree + 1,), "the vector of coefficients"), f, a, b, degree)
    claim = f"The coefficients, from a0 upwards, should give the best polynomial on [{a:g}, {b:g}]"
    yield Measure(claim, "the L² distance from it, over ‖f‖,", error, 1e-6)


def function(rng: Generator, template: str) -> Function:
    """The template's `{c}` becomes a number from 1 to 1.5."""
    return kit.formula("lambda x: " + template.format(c=round(rng.uniform(1, 1.5), 2)))


def unit_interval(rng: Generator) -> Cases:
    """Finds the best polynomial on [0, 1]."""
    return [(kit.formula("lambda x: x**3"), 0.0, 1.0, 1), (function(rng, "np.exp(-{c} * x)"), 0.0, 1.0, 2)]


def other_intervals(rng: Generator) -> Cases:
    """Finds the best polynomial on other intervals."""
    moved = round(rng.uniform(0.2, 0.8), 1)
    return [
        (function(rng, "np.exp({c} * x)"), 1.0, 2.0 + moved, 1),
        (function(rng, "np.cos({c} * x)"), -4.0, -1.0 - moved, 2),
    ]


def lowest_and_highest_degree(rng: Generator) -> Cases:
    """Works for the degrees 0 and 4."""
    return [
        (function(rng, "x**2 - 9 * np.sin({c} * x)"), -2.0, 0.0, 0),
        (function(rng, "np.sin({c} * x + 1)"), -1, 4, 4),
    ]


def assumes_unit_interval(f: Function, a: float, b: float, degree: int) -> Vector:
    """This is the best polynomial on [0, 1]. The integrals have to run from a to b."""
    return l2_polynomial(f, 0, 1, degree)


def hilbert_everywhere(f: Function, a: float, b: float, degree: int) -> Vector:
    """The system's matrix is the Hilbert matrix, which holds the integrals of the powers over [0, 1] only."""
    t, w = GAUSS
    x = a + (b - a) * (t + 1) / 2
    moments = (b - a) / 2 * (w * f(x)) @ np.vander(x, degree + 1, increasing=True)
    return np.linalg.solve(hilbert(degree + 1), moments)


@mistake(undo=lambda result, *_: result[::-1])
def descending_order(f: Function, a: float, b: float, degree: int) -> Vector:
    """The coefficients run from the highest power down. Start with a0."""
    return l2_polynomial(f, a, b, degree)[::-1]


@mistake(undo=lambda result, f, a, b, degree: result * (b - a) / 2)
def weights_not_scaled(f: Function, a: float, b: float, degree: int) -> Vector:
    """The coefficients are 2/(b − a) times the right ones. Check the factor before your quadrature's sum."""
    return l2_polynomial(f, a, b, degree) * 2 / (b - a)


@mistake(
    undo=lambda result, *problem: l2_polynomial(*problem) if distance(result, *problem) < 0.03 else result
)
def coarse_fit(f: Function, a: float, b: float, degree: int) -> Vector:
    """The polynomial is near the best one, but not near enough. A fit at equally spaced points does that, and
    so does a coarse quadrature. Check how accurate your integrals are."""
    x = np.linspace(a, b, 200)
    return polynomial_fit(x, f(x), degree)


suite = Suite(
    reference=l2_polynomial,
    check=check,
    groups=[
        Group(unit_interval, weight=2, seconds=SECONDS),
        Group(other_intervals, weight=2, seconds=SECONDS),
        Group(lowest_and_highest_degree, seconds=SECONDS),
    ],
    mistakes=[assumes_unit_interval, hilbert_everywhere, descending_order, weights_not_scaled, coarse_fit],
    may_use=["solve", "inv", "lstsq", "leggauss"],
    figure=_figures.l2_polynomial,
)
