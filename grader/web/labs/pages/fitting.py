"""The labs on least squares and interpolation."""

import numpy as np
from numpy.polynomial.polynomial import polyval

from grader.figures.drawing import draw_panel
from grader.figures.panels import plot, surface
from grader.figures.series import bars, curve, points, samples, upright
from grader.figures.style import NEUTRAL
from grader.web.labs.code import Code
from grader.web.labs.lab import Controls, Lab, number, show_pair, show_panels, show_readings
from grader.web.labs.numerics import fitting
from grader.web.labs.numerics.fitting import FIT_DEGREES, GRID, L2_DEGREES, SIDE, TARGETS, UNIT_GRID, misfit


def _show_regression(code: Code, controls: Controls) -> None:
    degree = controls.slider("The degree", FIT_DEGREES[0], FIT_DEGREES[-1], 3)
    count = controls.slider("Measurements", 12, 100, 14)
    noise = controls.slider("Noise", 0.0, 0.5, 0.15, 0.05)
    outlier = controls.slider("A blunder in one measurement", -3.0, 3.0, 0.0, 0.5)
    x, y = fitting.measurements(count, noise, outlier)
    line, fits = fitting.regression_line(code, x, y), fitting.polynomial_fits(code, x, y)
    law = fitting.law(GRID)
    show_readings({"The line's intercept": line[0], "Its slope": line[1]})
    show_panels(
        plot(
            "The data and two fits",
            "x",
            "y",
            curve("the law", GRID, law, "bound"),
            points("measurements", x, y),
            curve("regression line", GRID, polyval(GRID, line)),
            curve(f"degree {degree}", GRID, polyval(GRID, fits[degree])),
        ),
        plot(
            "Closer to the data is not closer to the law",
            "degree",
            "root mean square distance",
            curve(
                "from the measurements", FIT_DEGREES, [misfit(a, x, y) for a in fits.values()], marked=True
            ),
            curve("from the law", FIT_DEGREES, [misfit(a, GRID, law) for a in fits.values()], marked=True),
            upright("", degree, "given"),
            log="y",
        ),
    )


REGRESSION = Lab(
    "regression",
    "Regression",
    "§5.1",
    "When does a better fit become a worse model?",
    r"The law $y = 1 + x + \tfrac12 \sin 3x$ is measured with noise. Least squares sees only "
    r"the measurements.",
    (
        "A higher degree always comes closer to the measurements. Past some degree it is fitting "
        "their noise, "
        "and moves away from the law.",
        "More measurements average the noise out, and make a higher degree safe.",
        "Add a blunder. Its residual counts squared, so one point can tilt the whole line.",
    ),
    _show_regression,
)


def _show_approximation(code: Code, controls: Controls) -> None:
    target = controls.radio("The function f", list(TARGETS), 1)
    degree = controls.slider("The degree", L2_DEGREES[0], L2_DEGREES[-1], 3)
    fits, f = fitting.l2_fits(code, target), TARGETS[target](UNIT_GRID)
    p = polyval(UNIT_GRID, fits[degree])
    ways = {"l2_polynomial": fits, "by the Hilbert system": fitting.hilbert_fits(target)}
    errors = [
        curve(name, L2_DEGREES, [misfit(a, UNIT_GRID, f) for a in found], marked=True)
        for name, found in ways.items()
    ]
    show_panels(
        plot("The best polynomial", "x", "y", curve("f", UNIT_GRID, f, "bound"), curve("p", UNIT_GRID, p)),
        plot("What it misses", "x", "f(x) − p(x)", curve("", UNIT_GRID, f - p)),
        height=260,
    )
    here = upright("", degree, "given")
    show_panels(
        plot("The error by degree", "degree", "L² error", *errors, here, log="y"), key="errors", height=270
    )


APPROXIMATION = Lab(
    "approximation",
    "Best approximation in L²",
    "§5.1.3",
    "How close can a polynomial come to a function, and what stops it?",
    r"The polynomial $p$ makes $\int_0^1 (f - p)^2\,dx$ least. Its coefficients solve a system "
    r"with the Hilbert "
    "matrix; the reference avoids forming that system.",
    (
        "At degree $n$ the error changes sign at least $n + 1$ times. It has to, being orthogonal to "
        "every polynomial of that degree.",
        "For $e^x$ each degree gains more than a digit. The third function has poles close to the interval, "
        "at $\\pm i/5$, and is much slower.",
        "By the Hilbert system the error for $e^x$ stalls near degree 8. From there on, rounding takes what "
        "a higher degree would gain.",
    ),
    _show_approximation,
)


def _show_interpolation(code: Code, controls: Controls) -> None:
    count = controls.slider("Points", 10, 60, 30, 5)
    c = controls.select_slider("The scale c", (0.1, 0.2, 0.5, 1.0, 2.0, 3.0, 5.0, 10.0), 1.0)
    seed = controls.slider("Which random points", 1, 20, 1)
    found = fitting.scattered(code, count, c, seed)
    names = list(found.surfaces)
    shown = controls.selectbox("The surface shown", names)
    show_readings({f"κ, {name}": cond for name, cond in found.conds.items()})
    x, y = found.nodes.T
    nodes = samples("the points", x, y, np.sin(np.pi * x) * np.sin(np.pi * y))
    z = found.surfaces[shown]
    chart = draw_panel(surface(shown, SIDE, SIDE, z, nodes, limit=1), height=400)
    levels = {
        "coloring": "none",
        "start": 0.05,
        "end": 1,
        "size": 0.05,
    }  # they show where the surface is flat
    chart.add_contour(
        x=SIDE, y=SIDE, z=z, contours=levels, line_color=NEUTRAL, showlegend=False, hoverinfo="skip"
    )
    show_pair(
        chart,
        surface(
            f"Its error, at most {number(np.abs(z - found.truth).max())}",
            SIDE,
            SIDE,
            z - found.truth,
            points("the points", x, y, "given"),
        ),
        widths=(1, 1),
        height=400,
    )
    errors = bars("", range(len(names)), [found.error(name) for name in names])
    show_panels(
        plot("All six methods", "", "root mean square error", errors, log="y", names=names),
        key="errors",
        height=240,
    )


INTERPOLATION = Lab(
    "interpolation",
    "Shepard against radial functions",
    "§8",
    "How well can a surface be rebuilt from 30 scattered values?",
    r"We know $\sin \pi x \cdot \sin \pi y$ only at random points. Shepard takes a weighted "
    r"mean of the values. "
    r"Radial functions solve a linear system, whose condition number is $\kappa$.",
    (
        "Shepard's surface is flat at every point: rings for $p = 2$, terraces for $p = 4$. A "
        "mean can never "
        "rise above the largest value.",
        "Radial functions are more accurate, most by far. Their error sits in the corners and gaps, "
        "away from data.",
        r"Flatter functions (a larger $c$ for the multiquadrics, a smaller for the Gaussian) fit "
        r"better, until "
        r"$\kappa$ passes $10^{16}$ and rounding takes over. The thin plate has no $c$.",
    ),
    _show_interpolation,
)
