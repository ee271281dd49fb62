"""The labs on direct methods."""

import streamlit as st

from grader.figures.panels import error_map, plot
from grader.figures.series import curve, level, upright
from grader.figures.style import BAD
from grader.web.labs.code import Code
from grader.web.labs.lab import Controls, Lab, power_slider, show_panels, show_readings
from grader.web.labs.numerics.direct import (
    COND_EXPONENTS,
    PIVOT_EXPONENTS,
    PIVOTINGS,
    Stage,
    elimination_stages,
    pivot_system,
    pivoting_errors,
    qr_factorings,
)


def _show_pivoting(code: Code, controls: Controls) -> None:
    step = controls.slider("Columns cleared", 0, 2, 1)
    delta = power_slider(controls, "The first entry δ", PIVOT_EXPONENTS, -12)
    scaled = controls.checkbox("Multiply the first equation by 3/δ")
    with st.container(horizontal=True, key="lab-tableaux", gap="medium"):
        for pivoting in PIVOTINGS:
            stage = elimination_stages(*pivot_system(delta, scaled=scaled), pivoting)[step]
            st.markdown(f"**{pivoting}**\n\n$$\n{_tableau_latex(stage)}\n$$", width="content")
    deltas = [10.0**exponent for exponent in PIVOT_EXPONENTS]
    errors = pivoting_errors(code, scaled=scaled)
    curves = (curve(name, deltas, values, marked=True) for name, values in errors.items())
    show_panels(
        plot("The error of x", "δ", "relative error", *curves, upright("", delta, "given"), log="xy"),
        height=300,
        caption="The box marks the next pivot."
        + (" Your own code gives the errors below, but not these tableaux." if code.own else ""),
    )


def _tableau_latex(stage: Stage) -> str:
    cells = [[_entry_latex(value) for value in row] for row in stage.tableau]
    if stage.pivot:
        p, q = stage.pivot
        cells[p][q] = rf"\textcolor{{{BAD}}}{{\boxed{{{cells[p][q]}}}}}"
    head = " & ".join([*(f"x_{unknown + 1}" for unknown in stage.unknowns), "b"])
    body = r" \\ ".join(" & ".join(row) for row in cells)
    return rf"\def\arraystretch{{1.3}}\begin{{array}}{{rrr|r}} {head} \\ \hline {body} \end{{array}}"


def _entry_latex(value: float) -> str:
    digits, _, exponent = f"{value:.3g}".partition("e")
    return rf"{digits}{{\cdot}}10^{{{int(exponent)}}}" if exponent else digits


PIVOTING = Lab(
    "pivoting",
    "Elimination, step by step",
    "§2.1",
    "What does a tiny pivot destroy, and which swaps prevent it?",
    r"A well-conditioned system has the solution $(1, 2, 3)$ and a tiny first entry $\delta$. Partial "
    "pivoting takes the largest entry of the column as its pivot, and full pivoting the "
    "largest that is left.",
    (
        r"Clear one column without pivoting. Both lower rows become huge multiples of the first, and their "
        r"own digits are rounded away: the error grows like $1/\delta$.",
        "With a swap no multiplier exceeds 1, and the entries keep their size.",
        "Now multiply the first equation. Its first entry looks large, so partial pivoting falls for it. "
        "Full pivoting swaps columns too, and does not.",
    ),
    _show_pivoting,
)


def _show_orthogonality(code: Code, controls: Controls) -> None:
    cond = power_slider(controls, "The condition number κ", COND_EXPONENTS, 8)
    conds = [10.0**exponent for exponent in COND_EXPONENTS]
    factorings = qr_factorings(code)
    chosen = {name: every[conds.index(cond)] for name, every in factorings.items()}
    show_readings({f"{name}: largest entry of Q∗Q − I": one.loss for name, one in chosen.items()})
    losses = [curve(name, conds, [f.loss for f in every], marked=True) for name, every in factorings.items()]
    residuals = [curve(name, conds, [f.residual for f in every]) for name, every in factorings.items()]
    here = upright("", cond, "given")
    show_panels(
        plot("Is Q orthogonal?", "κ", "largest entry of Q*Q − I", *losses, here, log="xy"),
        plot(
            "Is QR equal to A?",
            "κ",
            "‖QR − A‖ / ‖A‖",
            *residuals,
            level("no digit right", 1, "bound"),
            here,
            log="xy",
        ),
        *(error_map(f"Q*Q − I by {name}", one.defect) for name, one in chosen.items()),
        height=270,
    )


ORTHOGONALITY = Lab(
    "orthogonality",
    "Gram-Schmidt against Householder",
    "§2.6, §2.7",
    "Both give A = QR on paper. Is Q still orthogonal in floats?",
    r"We factor a $12 \times 12$ matrix in both ways. The larger its condition number, the closer its "
    "columns are to being dependent.",
    (
        r"Classical Gram-Schmidt loses orthogonality like $\kappa^2\varepsilon$, so little is left beyond "
        r"$\kappa = 10^9$. Reflections keep it at rounding level throughout.",
        "The damage starts in the last columns. They are what remains after the most cancellation.",
        "Both products reproduce $A$ perfectly, so testing $QR = A$ alone would never reveal the trouble.",
    ),
    _show_orthogonality,
)
