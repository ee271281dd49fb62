"""What a lab consists of, and the few elements that all their pages use."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from grader.figures.drawing import draw_panel
from grader.figures.panels import Panel, figure
from grader.web.figure import show_figure
from grader.web.labs.code import Code

Controls = DeltaGenerator  # the place for a lab's sliders

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Lab:
    id: str
    title: str
    sections: str
    question: str  # one line, for the list of labs
    setting: str  # Markdown with $LaTeX$, as are the things to look for
    look_for: tuple[str, ...]
    show: Callable[[Code, Controls], None]


def show_panels(*panels: Panel, key: str = "lab", height: int = 360, caption: str = "") -> None:
    show_figure(figure(caption, *panels), key=key, across=2, height=height)


def show_pair(left: Panel | go.Figure, right: Panel, *, widths: tuple[int, int], height: int) -> None:
    """Two panels side by side, whatever their kinds. The first may have been drawn already."""
    for place, panel in zip(st.columns(widths), (left, right), strict=True):
        chart = draw_panel(panel, height=height) if isinstance(panel, dict) else panel
        title = chart.layout.title.text
        place.plotly_chart(chart, key=f"lab-{title}", config={"displayModeBar": False}, alt=title)


def show_readings(readings: dict[str, float | str]) -> None:
    with st.container(horizontal=True, gap="medium", key="lab-readings"):
        for label, value in readings.items():
            st.metric(label, value if isinstance(value, str) else number(value), width="content")


def power_slider(controls: Controls, label: str, exponents: range, default: int) -> float:
    """A slider over powers of ten."""
    return 10.0 ** controls.select_slider(label, exponents, default, format_func=_power)


def number(value: float) -> str:
    """Three digits, with a power of ten where that is easier to read."""
    if not math.isfinite(value):
        return "–"
    if value == 0 or 1e-3 <= abs(value) < 1e4:
        return f"{float(f'{value:.3g}'):g}".replace("-", "−")
    digits, exponent = f"{value:.1e}".split("e")
    return f"{digits.replace('-', '−')}·{_power(int(exponent))}"


def percentage(share: float) -> str:
    return f"{number(100 * share)}%" if math.isfinite(share) else "–"


def _power(exponent: int) -> str:
    return "10" + str(exponent).translate(_RAISED)
