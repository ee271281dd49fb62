"""The figures of chapter 5: fitted curves, and residuals that are orthogonal to the columns."""

from collections.abc import Callable

import numpy as np
from numpy.polynomial.polynomial import polyval

from grader.figures.builders import compares, convergence, fit, geometric
from grader.figures.comparisons import entries, errors
from grader.figures.panels import Figure, figure, largest, plot
from grader.figures.results import array_of
from grader.figures.series import curve, points
from grader.kit import Matrix, Vector
from reference import fitting, overdetermined

hilbert = compares(
    fitting.hilbert,
    "H",
    "The corner is 1, and the entries are constant along each antidiagonal, so late columns look alike.",
)


def least_squares_gradient(got: object, A: Matrix, b: Vector, x0: Vector, steps: int) -> Figure:
    right, limit = overdetermined.least_squares_gradient(A, b, x0, steps), np.linalg.lstsq(A, b)[0]

    def error(X: Matrix) -> Vector:
        return np.linalg.norm((X - limit) @ A.T, axis=1)

    cond = np.linalg.cond(A)
    bound = geometric("bound ((κ² − 1)/(κ² + 1))ᵏ", error(right)[0], 1 - 2 / (cond**2 + 1), steps)
    return figure(
        f"The error falls at every step, at a rate set by the square of κ = {cond:.3g}, "
        "since the method works with A*A.",
        *convergence(got, right, error, "‖A(x − x*)‖₂", bound, limit=limit),
    )


def linear_regression(got: object, x: Vector, y: Vector) -> Figure:
    grid = np.array([x.min(), x.max()])
    yours, right = polyval(grid, array_of(got, (2,))), polyval(grid, fitting.linear_regression(x, y))
    panel = fit(
        "The line a₀ + a₁x",
        grid,
        yours,
        right,
        points("data", x, y, "given"),
        points("mean", x.mean(), y.mean()),
    )
    return figure(
        "The best line passes through the mean of the data, with the least sum of squared vertical misses.",
        panel,
    )


def normal_equations(got: object, A: Matrix, b: Vector) -> Figure:
    yours, right = array_of(got, (A.shape[1],)), overdetermined.normal_equations(A, b)
    scale = largest(A) * (largest(A) * largest(right) + largest(b))
    along = (A.T @ (b - A @ x) / scale for x in (yours, right))
    return figure(
        "The residual need not vanish, but at the minimum it is orthogonal to every column of A.",
        entries("x", yours, right),
        errors("What the residual has along each column", "column of A", *along),
    )


def least_squares_qr(got: object, A: Matrix, b: Vector) -> Figure:
    yours, right = array_of(got, (A.shape[1],)), overdetermined.least_squares_qr(A, b)
    exact, directions = np.linalg.lstsq(A, b)[0], np.linalg.svd(A)[2]
    along = (directions @ (x - exact) / largest(exact) for x in (yours, right))
    return figure(
        "Errors gather where A stretches least: "
        f"QR amplifies rounding by κ = {np.linalg.cond(A):.2g}, the normal equation by κ².",
        entries("x", yours, right),
        errors(
            "The error of x along each principal direction of A",
            "direction, from most to least stretched",
            *along,
        ),
    )


def polynomial_fit(got: object, x: Vector, y: Vector, degree: int) -> Figure:
    yours, right = array_of(got, (None,)), fitting.polynomial_fit(x, y, degree)
    grid = np.linspace(x.min(), x.max(), 50)
    curves = polyval(grid, yours), polyval(grid, right)
    return figure(
        "No other polynomial of this degree has a smaller sum of squared misses; "
        "the coefficients run from a₀ upwards.",
        fit(f"The fit of degree {degree}", grid, *curves, points("data", x, y, "given")),
        entries("the coefficient vector", yours, right),
    )


def l2_polynomial(got: object, f: Callable[[Vector], Vector], a: float, b: float, degree: int) -> Figure:
    grid = np.linspace(a, b, 50)
    yours, right = (
        polyval(grid, array_of(got, (None,))),
        polyval(grid, fitting.l2_polynomial(f, a, b, degree)),
    )
    misses = (
        curve("reference", grid, f(grid) - right, "reference"),
        curve("yours", grid, f(grid) - yours, "yours"),
    )
    return figure(
        "The best fit weaves about f: its error has mean 0, "
        f"and changes sign at least {degree + 1} time{'s' * (degree > 0)}.",
        fit(f"The fit p of degree {degree}", grid, yours, right, curve("f", grid, f(grid), "bound")),
        plot("Its error", "x", "f − p", *misses),
    )
