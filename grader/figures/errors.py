"""The error on each case of a report, against what is allowed."""

import html
import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import plotly.graph_objects as go

from grader.figures.style import BAD, FAINT, GOOD, NEUTRAL, blank_figure

_FARTHEST_DECADE = 150  # leaves room for the axis's two ends within the range of floats
_ROWS_FOR_A_NAME = 4


class CaseResult(Protocol):
    """What is read of a report's case. Grading imports this package, so its types cannot be named here."""

    @property
    def label(self) -> str: ...
    @property
    def passed(self) -> bool: ...
    @property
    def error(self) -> float | None: ...
    @property
    def allowed(self) -> float | None: ...


class GroupResult(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def cases(self) -> Sequence[CaseResult]: ...


@dataclass(frozen=True)
class _Scale:
    """A logarithmic axis with one more place at each end: for exactly 0, and for no number at all."""

    low: int
    high: int
    step: int

    def place(self, value: float | None) -> float:
        if value is None or not math.isfinite(value):
            return 10.0 ** (self.high + self.step)
        if value <= 0:
            return 10.0 ** (self.low - self.step)
        return min(max(value, 10.0**self.low), 10.0**self.high)


def error_figure(groups: Sequence[GroupResult]) -> go.Figure | None:
    """One row for each case that was measured or failed; None if nothing was measured."""
    shown = [
        (group, cases)
        for group in groups
        if (cases := [case for case in group.cases if case.error is not None or not case.passed])
    ]
    if all(case.error is None for _, cases in shown for case in cases):
        return None

    rows: list[tuple[float, CaseResult]] = []
    edges = [0]
    for _, cases in shown:
        band = max(len(cases) + 1, _ROWS_FOR_A_NAME)
        rows += [(edges[-1] + band * (k + 1) / (len(cases) + 1), case) for k, case in enumerate(cases)]
        edges.append(edges[-1] + band)

    figure = blank_figure(height=110 + min(8 * edges[-1], 440))
    scale = _scale([case for _, case in rows])
    _draw_cases(figure, rows, scale)
    _label_errors(figure, [case for _, case in rows], scale)
    _label_groups(figure, [group.name for group, _ in shown], edges)
    return figure


def _scale(cases: list[CaseResult]) -> _Scale:
    values = [value for case in cases for value in (case.error, case.allowed) if value is not None]
    decades = [
        min(max(math.log10(value), -_FARTHEST_DECADE), _FARTHEST_DECADE)
        for value in values
        if 0 < value < math.inf
    ] or [0]
    step = max(1, math.ceil((max(decades) - min(decades)) / 4))
    return _Scale(step * math.floor(min(decades) / step), step * math.ceil(max(decades) / step), step)


def _draw_cases(figure: go.Figure, rows: list[tuple[float, CaseResult]], scale: _Scale) -> None:
    limits = [(y, case.allowed, case) for y, case in rows if case.allowed is not None]
    passed = [(y, case.error, case) for y, case in rows if case.passed]
    failed = [(y, case.error, case) for y, case in rows if not case.passed]
    for name, points, marker in (
        ("allowed", limits, {"symbol": "line-ns", "size": 9, "line": {"color": NEUTRAL, "width": 2}}),
        ("passed", passed, {"symbol": "circle", "size": 7, "color": GOOD}),
        ("failed", failed, {"symbol": "x", "size": 8, "color": BAD}),
    ):
        if points:
            figure.add_scatter(
                name=name,
                mode="markers",
                marker=marker,
                x=[scale.place(value) for _, value, _ in points],
                y=[y for y, _, _ in points],
                hovertext=[_describe(case) for _, _, case in points],
                hoverinfo="text",
                showlegend=True,
            )


def _describe(case: CaseResult) -> str:
    error = "no error could be measured" if case.error is None else f"error {case.error:.2g}"
    allowed = "" if case.allowed is None else f", allowed {case.allowed:.2g}"
    return f"{html.escape(case.label, quote=False)}<br>{error}{allowed}"


def _label_errors(figure: go.Figure, cases: list[CaseResult], scale: _Scale) -> None:
    ticks = {
        10.0**decade: f"10<sup>{decade}</sup>".replace("-", "−")
        for decade in range(scale.low, scale.high + 1, scale.step)
    }
    used = {scale.place(case.error) for case in cases}
    used |= {scale.place(case.allowed) for case in cases if case.allowed is not None}
    ends = {scale.place(0): "0", scale.place(None): "no<br>number"}
    ticks |= {place: label for place, label in ends.items() if place in used}
    figure.update_xaxes(
        type="log",
        title="Error (logarithmic scale)",
        tickvals=list(ticks),
        ticktext=list(ticks.values()),
        tickangle=0,
        showgrid=True,
        range=[math.log10(min(ticks)) - scale.step / 3, math.log10(max(ticks)) + scale.step / 3],
    )


def _label_groups(figure: go.Figure, names: list[str], edges: list[int]) -> None:
    bands = [(edges[k], edges[k + 1]) for k in range(len(names))]
    wrapped = [textwrap.wrap(name.replace("_", " "), 14) for name in names]
    figure.update_yaxes(
        title="Cases, by group",
        tickvals=[(top + bottom) / 2 for top, bottom in bands],
        ticktext=["<br>".join(html.escape(line, quote=False) for line in lines) for lines in wrapped],
        range=[edges[-1], 0],
        showgrid=False,
        zeroline=False,
    )
    stripe = {"type": "rect", "xref": "paper", "x0": 0, "x1": 1, "layer": "below", "line_width": 0}
    figure.update_layout(
        shapes=[stripe | {"y0": top, "y1": bottom, "fillcolor": FAINT} for top, bottom in bands[::2]]
    )
