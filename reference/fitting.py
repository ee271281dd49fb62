"""Polynomials fitted to data and to functions (§5.1.1, §5.1.3). Coefficients run from a₀ upwards."""

from collections.abc import Callable

import numpy as np

from reference.arrays import Matrix, Vector
from reference.overdetermined import normal_equations


def linear_regression(x: Vector, y: Vector) -> tuple[float, float]:
    """(a0, a1) of the least-squares line a0 + a1·x through M points, not all at one x (§5.1.1)."""
    centered = x - x.mean()
    a1 = centered @ (y - y.mean()) / (centered @ centered)
    return float(y.mean() - a1 * x.mean()), float(a1)


def polynomial_fit(x: Vector, y: Vector, degree: int) -> Vector:
    """The degree + 1 coefficients of the least-squares polynomial through M points (§5.1.3)."""
    V = np.vander(np.asarray(x, dtype=float), degree + 1, increasing=True)
    return normal_equations(V, y)


def hilbert(n: int) -> Matrix:
    """The n×n matrix of the integrals of x^i·x^j over [0, 1], for i, j = 0 … n−1 (§5.1.3)."""
    powers = np.arange(n)
    return 1 / (powers[:, None] + powers + 1)


def l2_polynomial(f: Callable[[Vector], Vector], a: float, b: float, degree: int) -> Vector:
    """The degree + 1 coefficients of the polynomial p that minimises ∫(p − f)² over [a, b] (§5.1.3).

    Gauss's rule turns the integral into Σ w_k(p(x_k) − f(x_k))². The normal equation of that weighted fit is
    the system of §5.1.3, which is too ill-conditioned to form on a short interval far from 0.
    """
    t, w = np.polynomial.legendre.leggauss(40)
    x = (a + b) / 2 + (b - a) / 2 * t
    W = np.diag(np.sqrt(w))
    V = np.vander(x, degree + 1, increasing=True)
    return np.linalg.lstsq(W @ V, W @ f(x))[0]
