"""Polynomials fitted to noisy data (§5.1.1) and to functions (§5.1.3), and scattered data (§8)."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.polynomial.polynomial import polyval

from grader.kit import formula
from grader.web.labs.code import Code
from grader.web.labs.numerics.errors import FLOOR
from reference.elimination import gauss_solve
from reference.fitting import hilbert, l2_polynomial, linear_regression, polynomial_fit
from reference.scattered import rbf_interpolate, rbf_kernel, shepard

GRID = np.linspace(-1, 1, 201)
FIT_DEGREES = range(1, 11)
UNIT_GRID = np.linspace(0, 1, 301)
L2_DEGREES = range(15)
TARGETS = {
    "exp(x)": formula("lambda x: np.exp(x)"),
    "sin(2πx)": formula("lambda x: np.sin(2 * np.pi * x)"),
    "1 / (1 + 25x²)": formula("lambda x: 1 / (1 + 25 * x**2)"),
}
SIDE = np.linspace(0, 1, 49)
KERNELS = {"Multiquadric": "mq", "Inverse multiquadric": "imq", "Thin plate": "tps", "Gaussian": "gauss"}


def law(x: np.ndarray) -> np.ndarray:
    return 1 + x + 0.5 * np.sin(3 * x)


def measurements(count: int, noise: float, outlier: float) -> tuple[np.ndarray, np.ndarray]:
    x = np.linspace(-1, 1, count)
    y = law(x) + noise * np.random.default_rng(5).standard_normal(count)
    y[-2] += outlier
    return x, y


def regression_line(code: Code, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.array(code.tuples(linear_regression, [(x, y)], a0=(), a1=())[0])


def polynomial_fits(code: Code, x: np.ndarray, y: np.ndarray) -> dict[int, np.ndarray]:
    calls = [((degree + 1,), (x, y, degree)) for degree in FIT_DEGREES]
    return dict(zip(FIT_DEGREES, code.each(polynomial_fit, calls), strict=True))


def misfit(coefficients: np.ndarray, x: np.ndarray, y: np.ndarray) -> float:
    """The root mean square of p(x) − y."""
    return float(np.maximum(np.sqrt(np.mean((polyval(x, coefficients) - y) ** 2)), FLOOR))


def l2_fits(code: Code, target: str) -> list[np.ndarray]:
    return code.each(l2_polynomial, [((n + 1,), (TARGETS[target], 0.0, 1.0, n)) for n in L2_DEGREES])


def hilbert_fits(target: str) -> list[np.ndarray]:
    """The same polynomials from the system Ha = b of §5.1.3, with b as exact as floats allow."""
    t, w = leggauss(60)
    x = (t + 1) / 2
    b = (w / 2 * TARGETS[target](x)) @ np.vander(x, len(L2_DEGREES), increasing=True)
    return [gauss_solve(hilbert(n + 1), b[: n + 1]) for n in L2_DEGREES]


@dataclass(frozen=True)
class Scattered:
    nodes: np.ndarray
    truth: np.ndarray  # on SIDE × SIDE, as are the surfaces
    surfaces: dict[str, np.ndarray]
    conds: dict[str, float]  # of each radial function's system

    def error(self, method: str) -> float:
        return float(np.sqrt(np.mean((self.surfaces[method] - self.truth) ** 2)))


def scattered(code: Code, count: int, c: float, seed: int) -> Scattered:
    nodes = np.random.default_rng(seed).random((count, 2))
    query = np.column_stack([axis.ravel() for axis in np.meshgrid(SIDE, SIDE)])
    values, truth = (np.sin(np.pi * places).prod(axis=1) for places in (nodes, query))
    given, shape = (nodes, values, query), truth.shape
    found = [
        *code.each(shepard, [(shape, (*given, p)) for p in (2.0, 4.0)]),
        *code.each(rbf_interpolate, [(shape, (*given, kind, c)) for kind in KERNELS.values()]),
    ]
    names, square = ["Shepard, p = 2", "Shepard, p = 4", *KERNELS], (len(SIDE), len(SIDE))
    distances = np.linalg.norm(nodes[:, None] - nodes, axis=2)
    return Scattered(
        nodes,
        truth.reshape(square),
        {name: surface.reshape(square) for name, surface in zip(names, found, strict=True)},
        {name: float(np.linalg.cond(rbf_kernel(distances, kind, c))) for name, kind in KERNELS.items()},
    )
