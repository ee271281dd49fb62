"""The labs on iterative methods."""

import numpy as np

from grader.figures.builders import geometric
from grader.figures.panels import plot
from grader.figures.series import curve, points
from grader.web.labs.code import Code
from grader.web.labs.lab import Controls, Lab, show_pair, show_panels, show_readings
from grader.web.labs.numerics.iterations import (
    METHODS,
    PATH_STEPS,
    RACE_STEPS,
    chain,
    iterates,
    race,
    transient,
    valley,
)

_ERROR = "relative error in the energy norm"


def _show_race(code: Code, controls: Controls) -> None:
    cond = controls.select_slider("The condition number κ", (3, 10, 30, 100, 300, 1000), 30)
    omega = controls.slider("SOR's ω", 0.1, 2.1, 1.3, 0.02)
    share = controls.slider("Richardson's ω, as a multiple of the best", 0.1, 1.2, 0.7, 0.02)
    system, q = chain(cond), (cond**0.5 - 1) / (cond**0.5 + 1)
    show_readings(
        {
            "SOR's best ω": system.best_sor,
            "Richardson's best factor (κ − 1)/(κ + 1)": (cond - 1) / (cond + 1),
            "CG's factor q = (√κ − 1)/(√κ + 1)": q,
        }
    )
    runs = race(code, system, omega=omega, share=share)
    curves = (curve(name, *run, marked=name == "GMRES") for name, run in runs.items())
    bound = geometric("CG's bound 2qᵏ", 2, q, RACE_STEPS)
    show_panels(plot("The race", "step k", _ERROR, *curves, bound, log="y"), height=430)


RACE = Lab(
    "race",
    "A race of seven iterations",
    "§3.3 to §3.9",
    "Which method wins, and what does the condition number cost each?",
    r"All solve one system with the $60 \times 60$ matrix $\operatorname{tridiag}(-1, d, -1)$, "
    r"where $d$ sets $\kappa$. In every method a step costs about one product with the matrix, "
    "so a steeper line is a faster method.",
    (
        r"Raise $\kappa$ tenfold. Most methods need ten times the steps; CG, GMRES and a well-tuned SOR "
        "need about three times.",
        "Seidel's line is twice as steep as Jacobi's. Richardson's best $ω$ gives exactly Jacobi here, since "
        "the diagonal is constant, and a little more makes it diverge.",
        "Tune SOR: $ω = 1$ is Seidel, the best $ω$ rivals CG, and from 2 on it fails. CG needs no tuning.",
    ),
    _show_race,
)


def _show_paths(code: Code, controls: Controls) -> None:
    chosen = controls.pills("Methods", METHODS, selection_mode="multi", default=["Seidel", "Gradient", "CG"])
    cond = controls.select_slider("The condition number κ", (1, 2, 5, 10, 20, 50), 10)
    tilt = controls.slider("The valley's tilt, in degrees", 0, 90, 30, 5)
    bearing = controls.slider("The start's place on its contour, in degrees", 0, 360, 135, 5)
    omega = controls.slider("SOR's ω", 0.1, 1.9, 1.3, 0.05)
    system = valley(cond, tilt, bearing)
    paths = {
        name: iterates(code, name, system, PATH_STEPS, omega=omega, share=1)
        for name in METHODS
        if name in chosen
    }
    show_pair(
        plot(
            "Paths on the contours of the energy",
            "x₁",
            "x₂",
            *(
                curve("", x, y, "given")
                for x, y in (system.contour(level).T for level in (1, 0.75, 0.5, 0.25))
            ),
            *(curve(name, *path.T, marked=True) for name, path in paths.items()),
            points("solution", *system.solution),
            equal=True,
        ),
        plot(
            "The errors",
            "step k",
            _ERROR,
            *(curve(name, range(len(path)), system.errors(path)) for name, path in paths.items()),
            log="y",
        ),
        widths=(2, 1),
        height=450,
    )


PATHS = Lab(
    "paths",
    "Paths down the energy valley",
    "§3.7 to §3.9",
    "Why does steepest descent zigzag, and CG not?",
    r"The solution of $Ax = b$ is the lowest point of $F(x) = \langle Ax, x\rangle - 2\langle x, b\rangle$. "
    r"Its contours are ellipses, $\sqrt\kappa$ times as long as wide.",
    (
        "The gradient method leaves each contour at a right angle, which in a narrow valley is across it. "
        r"At $\kappa = 1$ that direction leads straight to the solution.",
        "CG takes the same first step, and arrives with the second: $N$ steps for $N$ unknowns.",
        "Set the tilt to 0. The matrix is now diagonal, and Jacobi and Seidel finish in one step. The "
        "gradient method and CG do not notice the tilt at all.",
    ),
    _show_paths,
)


def _show_transient(code: Code, controls: Controls) -> None:
    size = controls.select_slider("The size N", (2, 3, 4, 6, 10, 20, 50, 100, 135, 136), 4)
    diagonal = controls.slider("The diagonal λ", 0.1, 0.9, 0.5, 0.1)
    coupling = controls.select_slider("The entry c above it", (0, 0.1, 1, 10, 100), 100)
    steps = min(15 * size, 600)
    sizes = np.abs(transient(code, size, diagonal, coupling, steps)).max(axis=1)
    known = np.isfinite(sizes)
    peak = int(np.where(known, sizes, 0).argmax())
    readings: dict[str, float | str] = {
        "Spectral radius": diagonal,
        "Row norm of B": f"{diagonal + coupling:g}",
    }
    if known.all():
        readings[f"The peak, at step {peak}"] = sizes[peak]
    elif known.any():
        readings["Overflow"] = f"at step {known.argmin()}"
    show_readings(readings)
    k = np.arange(steps + 1)
    # As exponents, because the values can fill the whole range of floats.
    promise = curve("λᵏ", k, k * np.log10(diagonal), "bound")
    actual = curve("largest entry of the iterate", k, np.log10(sizes))
    show_panels(
        plot("Up first, and only then down", "step k", "log₁₀ of the error", actual, promise), height=400
    )


TRANSIENT = Lab(
    "transient",
    "Growth before convergence",
    "§3.2",
    "Can an iteration that must converge still overflow?",
    r"""We repeat $x \mapsto Bx$ from $(0, \dots, 0, 1)$. All eigenvalues are $\lambda < 1$, so $x \to 0$.

$$
B = \begin{pmatrix} \lambda & c & \\ & \ddots & c \\ & & \lambda \end{pmatrix}
$$""",
    (
        r"With $N = 4$, $\lambda = 0.5$ and $c = 100$ the error climbs to 2.5 million before it turns. The "
        "spectral radius tells only the final slope.",
        r"Lower $c$ until the norm of $B$ is below 1. Only then is every step sure to be an improvement.",
        "At $N = 136$ the same hump is higher than the largest float, and the iteration never comes back.",
    ),
    _show_transient,
)
