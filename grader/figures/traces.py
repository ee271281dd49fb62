"""Turns the series of a panel into Plotly traces."""

import html
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from grader.figures.axes import Axis, column
from grader.figures.series import Series
from grader.figures.style import BAD, NEUTRAL, PALETTE, REFERENCE, YOURS, translucent

Trace = dict[str, Any]
UNUSABLE = " (no usable result)"

_COLOURS = {"yours": YOURS, "reference": REFERENCE, "bound": NEUTRAL, "given": NEUTRAL}
# The reference is a wide pale band with rings, so that a right answer is seen to lie inside it.
_WIDTHS = {"reference": 7, "bound": 1.5, "given": 1.5}
_CIRCLE = np.append(np.exp(np.linspace(0, 2j * np.pi, 61)), np.nan)


def series_traces(series: Sequence[Series], x_axis: Axis, y_axis: Axis) -> list[Trace]:
    unstyled = list(dict.fromkeys(one["name"] for one in series if not one["role"]))
    traces, named = [], set()
    for one in sorted(series, key=lambda one: one["role"] == "yours"):  # the student's lie on top
        colour = _COLOURS.get(one["role"]) or PALETTE[unstyled.index(one["name"]) % len(PALETTE)]
        for trace in _traces(one, colour, x_axis, y_axis):
            name = text(trace.get("name") or one["name"])
            legend = {"name": name, "legendgroup": name, "showlegend": bool(name) and name not in named}
            traces.append({"type": "scatter"} | trace | legend)
            named.add(name)
    return traces


def text(words: str) -> str:
    """Plotly reads HTML in every label."""
    return html.escape(words, quote=False)


def _traces(series: Series, colour: str, x_axis: Axis, y_axis: Axis) -> Iterator[Trace]:
    kind, role = series["kind"], series["role"]
    x, y = column(series, "x"), column(series, "y")
    if kind == "level":
        x, y = np.array(x_axis.ends), np.repeat(y, 2)
    elif kind == "upright":
        x, y = np.repeat(x, 2), np.array(y_axis.ends)
    known = np.isfinite(x + y + (column(series, "r") if kind == "discs" else 0))
    if x.size and not known.any():
        name = series["name"] + UNUSABLE
        yield {
            "name": name,
            "x": [None],
            "y": [None],
            "mode": "markers",
            "marker": {"symbol": "x", "color": BAD},
        }
        return

    shown_x, shown_y = x_axis.clip(x), y_axis.clip(y)
    if kind == "discs":
        radii = np.abs(column(series, "r")).clip(max=100 * (x_axis.high - x_axis.low))
        rims = ((shown_x + 1j * shown_y)[known, None] + radii[known, None] * _CIRCLE).ravel()
        fill = {} if role == "yours" else {"fill": "toself", "fillcolor": translucent(colour, 0.1)}
        yield _look("curve", role, colour, 0) | {"x": rims.real, "y": rims.imag, "hoverinfo": "name"} | fill
    elif kind == "arrows":
        tips = [np.column_stack([0 * tip, tip, np.nan * tip]).ravel() for tip in (shown_x, shown_y)]
        head = {"symbol": "arrow", "angleref": "previous", "size": [0, 13, 0] * len(x), "color": colour}
        heads = {"mode": "lines+markers", "marker": head | {"line": {"width": 0}, "opacity": 1}}
        yield _look("curve", role, colour, 0) | {"x": tips[0], "y": tips[1]} | heads
    else:
        hover = {"customdata": np.column_stack([x, y]), "hovertemplate": "%{customdata[0]}, %{customdata[1]}"}
        # A smooth curve runs out of the plot; along the edge it would look like a plateau.
        heights = y_axis.clip(y, spans_beyond=100) if kind == "curve" else shown_y
        yield _look(kind, role, colour, len(x)) | {"x": shown_x, "y": heights} | hover

    inside = np.isclose(shown_x, x, rtol=1e-9, atol=0) & np.isclose(shown_y, y, rtol=1e-9, atol=0)
    if (beyond := np.flatnonzero(known & ~inside)).size:
        beyond = beyond[:: 1 + len(beyond) // 8] if kind == "curve" else beyond
        marker = {"symbol": "diamond-open", "size": 11, "color": BAD}
        place = {"x": shown_x[beyond], "y": shown_y[beyond], "hoverinfo": "skip"}
        yield {"name": "off the scale", "mode": "markers", "marker": marker} | place
    if (lost := ~known & np.isfinite(x)).any():
        place = {"x": shown_x[lost], "y": np.full(lost.sum(), y_axis.ends[1]), "hoverinfo": "name"}
        yield {"name": "NaN or ∞", "mode": "markers", "marker": {"symbol": "x", "color": BAD}} | place


def _look(kind: str, role: str | None, colour: str, count: int) -> Trace:
    if kind == "bars":
        return {
            "type": "bar",
            "marker": {"color": translucent(colour, 0.75 if role in (None, "yours") else 0.45)},
        }
    line = {
        "color": translucent(colour, 0.4) if role == "reference" else colour,
        "width": _WIDTHS.get(role or "", 2),
        "dash": "dash" if role == "bound" else "dot" if (kind, role) == ("upright", None) else "solid",
        "simplify": False,
    }
    size = 9 if count == 1 else 7 if count <= 32 else 4
    ring = (
        {"symbol": "circle-open", "size": 1.8 * size, "line": {"width": 1.5}} if role == "reference" else {}
    )
    if (kind, role) == ("points", None):  # landmarks, which stay visible under the student's points
        ring = {"symbol": "diamond", "size": size + 3}
    mode = "markers" if kind == "points" or count == 1 else "lines+markers" if kind == "path" else "lines"
    return {"mode": mode, "line": line, "marker": {"color": colour, "size": size} | ring}
