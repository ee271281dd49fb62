"""The labs on eigenvalues."""

import numpy as np

from grader.figures.builders import geometric
from grader.figures.panels import error_map, plot
from grader.figures.series import curve, discs, points, upright
from grader.web.labs.code import Code
from grader.web.labs.lab import Controls, Lab, number, show_panels, show_readings
from grader.web.labs.numerics.eigenvalues import (
    MATRIX_STEPS,
    VECTOR_STEPS,
    eigenvalue_trail,
    matrix_iterates,
    off_diagonal,
    row_and_column_discs,
    vector_errors,
)


def _show_discs(code: Code, controls: Controls) -> None:
    t = controls.slider("The coupling t", 0.0, 2.0, 0.8, 0.05)
    with_columns = controls.checkbox("Add the discs of the columns")
    (centres, radii), columns = row_and_column_discs(code, t)
    trail = eigenvalue_trail(t)
    show_readings(
        {"Spectral radius": np.abs(trail[-1]).max(), "The rows' bound on it": (np.abs(centres) + radii).max()}
    )
    show_panels(
        plot(
            "The complex plane",
            "real part",
            "imaginary part",
            discs("discs of the rows", centres, radii),
            curve("", *_dashes(trail), "given"),
            points("eigenvalues", trail[-1].real, trail[-1].imag),
            *([discs("discs of the columns", columns[0], columns[1])] if with_columns else []),
            equal=True,
        ),
        height=430,
    )


def _dashes(trail: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Joins each eigenvalue to the nearest one of the row before, with gaps between the pieces."""
    nearest = np.abs(trail[1:, :, None] - trail[:-1, None, :]).argmin(axis=2)
    before = np.take_along_axis(trail[:-1], nearest, axis=1)
    z = np.stack([before, trail[1:], np.full(before.shape, np.nan)], axis=2).ravel()
    return z.real, z.imag


DISCS = Lab(
    "discs",
    "Gershgorin discs",
    "§4.1",
    "What do the entries alone tell about the eigenvalues?",
    r"The matrix is $\operatorname{diag}(-4,\, 1,\, 2.5,\, 7) + tE$, where $E$ has zeros on its "
    r"diagonal. The "
    "grey trails show how the eigenvalues have moved since $t = 0$.",
    (
        "No eigenvalue ever leaves the union of the discs. A disc that touches no other holds exactly one, "
        "since an eigenvalue cannot jump a gap.",
        "Near $t = 0.55$ two eigenvalues collide and leave the real axis. Their discs have met before that.",
        "The transpose has the same eigenvalues, so they lie in the discs of the columns as well.",
    ),
    _show_discs,
)


def _show_vector_iterations(code: Code, controls: Controls) -> None:
    second = controls.select_slider("The eigenvalue λ₂", (-10, -9.5, -9, -8, -6, 6, 7, 8, 9, 9.5), 8)
    shift = controls.slider("The shift", 0.05, 11.05, 4.45, 0.1)  # never an eigenvalue
    spectrum = np.array([10, second, 5, 2, 1], dtype=float)
    runs = vector_errors(code, spectrum, shift)
    show_readings({f"{name} iteration aims at": goal for name, (goal, _, _) in runs.items()})
    promises = (geometric("the promised factor", 1, rate, VECTOR_STEPS - 1) for _, rate, _ in runs.values())
    curves = (
        curve(f"{name}, factor {number(rate)}", range(VECTOR_STEPS), errors, marked=True)
        for name, (_, rate, errors) in runs.items()
    )
    show_panels(
        plot("The error of each estimate", "step k", "relative error", *curves, *promises, log="y"),
        height=410,
    )


VECTOR_ITERATIONS = Lab(
    "vector-iterations",
    "Power and inverse iteration",
    "§4.2 to §4.4",
    "Which eigenvalue does each iteration find, and how fast?",
    r"A symmetric matrix has the eigenvalues $10, \lambda_2, 5, 2$ and $1$. Each step "
    r"multiplies the error of "
    "the Rayleigh quotient by a factor that the eigenvalues fix.",
    (
        r"The power iteration's factor is the squared ratio of the two largest moduli. It crawls at "
        r"$\lambda_2 = 9.5$, and at $\lambda_2 = -10$ it never converges.",
        "Inverse iteration is the power iteration for $A^{-1}$, so it finds the smallest modulus.",
        "A shift finds the eigenvalue nearest to it. Move it close to 5 for several digits a step, and then "
        "to about 3.5, where it cannot decide between 2 and 5.",
    ),
    _show_vector_iterations,
)


def _show_matrix_iterations(code: Code, controls: Controls) -> None:
    ratio = controls.slider("The ratio r of neighbouring eigenvalues", 0.2, 0.95, 0.6, 0.05)
    step = controls.select_slider("The step shown", MATRIX_STEPS, 20)
    runs = matrix_iterates(code, ratio)
    curves = (
        curve(name, MATRIX_STEPS, list(map(off_diagonal, run)), marked=True) for name, run in runs.items()
    )
    bound = geometric("rᵏ", 1, ratio, MATRIX_STEPS[-1])
    here = upright("", step, "given")
    show_panels(
        plot("What is left off the diagonal", "step k", "Frobenius norm", *curves, bound, here, log="y"),
        height=340,
        caption="Each of your rotations is applied to the reference's matrix." if code.own else "",
    )
    show_panels(
        *(
            error_map(f"{name}, after {step} steps", run[MATRIX_STEPS.index(step)])
            for name, run in runs.items()
        ),
        key="matrices",
        height=270,
    )


MATRIX_ITERATIONS = Lab(
    "matrix-iterations",
    "Towards a diagonal matrix",
    "§4.5",
    "How do Jacobi's rotations and the Cholesky and QR iterations clear a matrix?",
    r"A full symmetric matrix has the eigenvalues $1, r, r^2, r^3, r^4$, and every step keeps them. Jacobi's "
    "step is a single rotation, far cheaper than a factorisation.",
    (
        "QR shrinks the rest by $r$ a step, and Cholesky by $\\sqrt r$: one QR step equals two of Cholesky.",
        "In both, the corners fade first. The entry $(i, j)$ shrinks with the ratio of eigenvalues "
        "$i$ and $j$.",
        "Jacobi's curve bends downwards, which is quadratic convergence. Raise $r$ to 0.95: it hardly "
        "minds, while the other two stall.",
    ),
    _show_matrix_iterations,
)
