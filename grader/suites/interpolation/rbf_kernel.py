"""The four radial basis functions."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Measures, Suite, Vector
from grader.suites.interpolation import _figures
from grader.suites.interpolation._scatter import KINDS
from reference.scattered import rbf_kernel


def of_kinds(rng: Generator, *kinds: str) -> Cases:
    drawn = [(np.array([2.0, 3.0]), 0.5), (rng.uniform(0.1, 0.9, 5), rng.uniform(1.2, 2))]
    return [(r, kind, c) for kind in kinds for r, c in drawn]


def multiquadrics(rng: Generator) -> Cases:
    """Evaluates the multiquadric and its inverse."""
    return of_kinds(rng, "mq", "imq")


def thin_plate(rng: Generator) -> Cases:
    """Evaluates the thin plate spline at positive distances."""
    return of_kinds(rng, "tps")


def gaussian(rng: Generator) -> Cases:
    """Evaluates the Gaussian."""
    return of_kinds(rng, "gauss")


def special_distances(rng: Generator) -> Cases:
    """Handles the distances 0 and 1, and very small and large ones."""
    return [(np.array(r), kind, 1.5) for kind in KINDS for r in ([0.0], [1, 0, 1e-4, 1e3, 0])]


def matrices(rng: Generator) -> Cases:
    """Keeps the shape of a matrix of distances."""
    return [(rng.uniform(0.1, 3, (2, 3)), kind, 0.75) for kind in KINDS]


def unknown_kind(rng: Generator) -> Cases:
    """Raises ValueError for any other kind."""
    return [(np.array([1.0, 2.0]), kind, 1.0) for kind in ("cubic", "linear", "gamma", "mqq", "")]


def integers(rng: Generator) -> Cases:
    return [(rng.permutation(3) + 1, kind, 2) for kind in KINDS]


def check(got: object, r: Vector, kind: str, c: float) -> Measures:
    expected = rbf_kernel(r, kind, c)
    errors = np.abs(kit.read_array(got, r.shape) - expected) / (1 + np.abs(expected))
    yield kit.Measure(
        f"Each entry should be Φ(r) of the kind {kind!r}", "the largest error", errors.max(), 1e-12
    )


def nan_at_zero(r: Vector, kind: str, c: float) -> Vector:
    """At r = 0 the thin plate spline gives no number, since log 0 is −∞. Its value there is 0."""
    return np.multiply(r**2, np.log(r)) if kind == "tps" else rbf_kernel(r, kind, c)


def gauss_divides(r: Vector, kind: str, c: float) -> Vector:
    """The Gaussian divides r by c. Here r is multiplied by c, so a larger c makes it narrower."""
    return rbf_kernel(r, kind, 1 / c if kind == "gauss" else c)


def gauss_c_not_squared(r: Vector, kind: str, c: float) -> Vector:
    """In the Gaussian's exponent, c is not squared."""
    return rbf_kernel(r, kind, c**0.5 if kind == "gauss" else c)


def c_not_squared(r: Vector, kind: str, c: float) -> Vector:
    """Under the root of the multiquadrics, c is not squared."""
    return rbf_kernel(r, kind, c if kind == "gauss" else c**0.5)


def decimal_logarithm(r: Vector, kind: str, c: float) -> Vector:
    """The thin plate spline uses the logarithm to base 10. It needs the natural one."""
    return np.divide(rbf_kernel(r, kind, c), np.log(10) if kind == "tps" else 1)


def any_kind(r: Vector, kind: str, c: float) -> Vector:
    """An unknown kind raises no ValueError."""
    return rbf_kernel(r, kind if kind in KINDS else "gauss", c)


suite = Suite(
    reference=rbf_kernel,
    check=check,
    groups=[
        Group(multiquadrics, weight=2),
        Group(thin_plate, basic=True),
        Group(gaussian, basic=True),
        Group(special_distances, weight=2),
        Group(matrices),
        Group(unknown_kind, raises=ValueError),
    ],
    integers=integers,
    mistakes=[nan_at_zero, gauss_divides, gauss_c_not_squared, c_not_squared, decimal_logarithm, any_kind],
    figure=_figures.rbf_kernel,
)
