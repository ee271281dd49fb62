"""The labs on conditioning."""

import numpy as np

from grader.figures.panels import plot
from grader.figures.series import curve, level, points, upright
from grader.web.labs.code import Code
from grader.web.labs.lab import Controls, Lab, percentage, show_panels, show_readings
from grader.web.labs.numerics.conditioning import ENTRIES, ORDERS, hilbert_systems, perturbed_systems
from grader.web.labs.numerics.errors import EPSILON


def _show_sensitivity(code: Code, controls: Controls) -> None:
    m = controls.select_slider("The entry m", ENTRIES, 1000)
    change = controls.select_slider("The change δ", (0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1), 0.001)
    systems = perturbed_systems(code, change)
    one = systems[m]
    show_readings(
        {
            "Change in b": percentage(one.change_in_b),
            "Change in the solution": percentage(one.change_in_x),
            "Condition number": one.cond,
        }
    )
    shift = (m - 1) * change  # of the exact solution, to the left
    x = np.array([1 - 1.3 * shift - 0.5, 1.5 + 0.3 * shift])
    lines = {"first equation": (0, 1), "second": (1, 1), "second, changed": (1, one.b[1])}
    growth = [system.change_in_x / system.change_in_b for system in systems.values()]
    show_panels(
        plot(
            "Each equation is a line",
            "x",
            "y",
            *(curve(name, x, (b - one.A[i, 0] * x) / one.A[i, 1]) for name, (i, b) in lines.items()),
            points("solution", *one.x),
            points("changed solution", *one.moved_x),
        ),
        plot(
            "How much the change is magnified",
            "m",
            "factor",
            curve("condition number", ENTRIES, [system.cond for system in systems.values()], "bound"),
            curve("change in solution / change in b", ENTRIES, growth, marked=True),
            upright("", m, "given"),
            log="xy",
        ),
    )


SENSITIVITY = Lab(
    "sensitivity",
    "An ill-conditioned system",
    "§1.1, §1.7",
    "Can a change of 0.1% in the data change the answer entirely?",
    r"""With $\delta = 0$ the solution is $(1, -1)$ for every $m$.

$$
\begin{aligned} mx + (m-1)y &= 1 \\ (m-1)x + (m-2)y &= 1 - \delta \end{aligned}
$$""",
    (
        r"At $m = 1000$ and $\delta = 0.001$ the solution jumps to $(0.001, 0)$. Rounding is not to blame: "
        "that is the exact answer to a slightly different question.",
        r"The three lines look like one. Set $m = 3$ and $\delta = 0.1$ to part them, then raise $m$: the "
        "closer two lines are to parallel, the further a nudge slides their crossing.",
        "The condition number is the worst case over all right sides and all changes. This system stays well "
        "below it, and still magnifies 1400 times.",
    ),
    _show_sensitivity,
)


def _show_hilbert(code: Code, controls: Controls) -> None:
    n = controls.slider("The order n", ORDERS[0], ORDERS[-1], 12)
    systems = hilbert_systems(code)
    one, every = systems[n], systems.values()
    digits = np.clip(-np.log10(one.error), 0, 16)
    show_readings(
        {
            "Condition number κ": one.cond,
            "Right digits": f"{digits:.0f} of 16" if np.isfinite(digits) else "–",
            "Relative residual": one.residual,
        }
    )
    show_panels(
        plot(
            "The error grows, the residual does not",
            "order n",
            "relative size",
            curve("κ·ε", ORDERS, [system.cond * EPSILON for system in every], "bound"),
            curve("error", ORDERS, [system.error for system in every], marked=True),
            curve("residual", ORDERS, [system.residual for system in every], marked=True),
            upright("", n, "given"),
            log="y",
        ),
        plot(
            f"The computed solution for n = {n}",
            "index i",
            "x[i]",
            level("exact", 1, "bound"),
            curve("computed", range(n), one.x, marked=True),
        ),
    )


HILBERT = Lab(
    "hilbert",
    "Hilbert matrices and lost digits",
    "§1.7, §5.1.3",
    "How many of the 16 digits survive a stable solver?",
    r"We solve $Hx = b$ with $H_{ij} = 1/(i+j+1)$ and partial pivoting. The right side is made so that "
    r"$x = (1, \dots, 1)$. A float has the relative precision $\varepsilon \approx 2 \cdot 10^{-16}$.",
    (
        r"The error runs alongside $\kappa\varepsilon$: a condition number of $10^k$ costs about $k$ digits, "
        "and each further row about one and a half.",
        "The residual stays at rounding level even when no digit is right. A small residual shows a good "
        "solver, not a good answer.",
        "From $n = 12$ on the error is plain to see. It zigzags, because that is the direction which $H$ "
        "nearly sends to zero.",
    ),
    _show_hilbert,
)
