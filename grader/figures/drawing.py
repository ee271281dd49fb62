"""Draws the panels of a figure with Plotly. Nothing here needs WebGL."""

import textwrap
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import plotly.graph_objects as go

from grader.figures.axes import Axis, axis_for, column
from grader.figures.panels import MOST_NUMBERED, Panel
from grader.figures.series import Series
from grader.figures.style import BAD, FAINT, GOOD, NEUTRAL, translucent
from grader.figures.traces import UNUSABLE, Trace, series_traces, text

# The middle of each scale lets the page through, so that zero looks empty in either theme.
_SIGNED = [[0, translucent(GOOD, 0.9)], [0.5, translucent(NEUTRAL, 0.08)], [1, translucent(BAD, 0.9)]]
# A surface and the samples on it are opaque, so that equal values have equal colours.
_OPAQUE = [GOOD, "#e4e6e9", BAD]
_ERRORS = [[0, translucent(NEUTRAL, 0.08)], [0.2, translucent(NEUTRAL, 0.25)], [1, translucent(BAD, 1)]]
_COLOUR_BAR = {"thickness": 8, "outlinewidth": 0, "xpad": 4, "ypad": 0, "tickfont": {"size": 11}}
_AXIS = {"automargin": True, "gridcolor": FAINT, "ticklabelstandoff": 2, "fixedrange": True}
_BARE = {"showgrid": False, "zeroline": False, "constrain": "domain", "tickangle": 0}
_ZERO_LINE = {"zeroline": True, "zerolinecolor": translucent(NEUTRAL, 0.4)}
_LEGEND = {"orientation": "h", "x": 0, "yref": "container", "y": 0, "yanchor": "bottom", "tracegroupgap": 0}


@dataclass(frozen=True)
class _Parts:
    """Plotly takes these in one go, which is several times quicker than updating a figure bit by bit."""

    traces: list[Trace]
    x_axis: dict[str, Any]
    y_axis: dict[str, Any]
    height: int = 200
    layout: dict[str, Any] = field(default_factory=dict)


def is_tile(panel: Panel) -> bool:
    """Whether the panel is small and square, so that two fit side by side in half a page."""
    return panel["kind"] not in ("plot", "surface")


def draw_panel(panel: Panel, *, height: int | None = None) -> go.Figure:
    draw = {
        "plot": _plot,
        "surface": _surface,
        "picture": _picture,
        "heat_map": _matrix,
        "error_map": _matrix,
    }
    parts = draw[panel["kind"]](panel)
    lines = textwrap.wrap(panel["title"], 34 if is_tile(panel) else 64)
    top = 12 + 18 * len(lines)
    title = {"text": "<br>".join(map(text, lines)), "font": {"size": 13}, "x": 0, "xanchor": "left"}
    layout = {
        "title": title | {"y": 1, "yanchor": "top", "pad": {"t": 8 if len(lines) == 1 else 18, "l": 2}},
        "height": height or top + parts.height,
        "margin": {"l": 8, "r": 8, "t": top, "b": 8},
        "paper_bgcolor": "rgba(0, 0, 0, 0)",
        "plot_bgcolor": "rgba(0, 0, 0, 0)",
        "showlegend": not is_tile(panel),
        "legend": _LEGEND | {"font": {"size": 11}},
        "xaxis": _AXIS | parts.x_axis,
        "yaxis": _AXIS | parts.y_axis,
    }
    return go.Figure(parts.traces, layout | parts.layout)


def _plot(panel: Panel) -> _Parts:
    series, names = panel["series"], panel["names"]
    x_axis, y_axis = (axis_for(series, key, key in panel["log"]) for key in "xy")
    across = x_axis.layout | _labelled(panel["x_label"]) | {"zeroline": False, "fixedrange": False}
    up = y_axis.layout | _labelled(panel["y_label"]) | _ZERO_LINE | {"fixedrange": False}
    if names:
        wrapped = ["<br>".join(map(text, textwrap.wrap(name, 60 // len(names) + 4))) for name in names]
        across |= {"tickvals": list(range(len(names))), "ticktext": wrapped, "tickangle": 0}
        across["range"] = [-0.5, len(names) - 0.5]
    elif panel["equal"]:
        across |= _ZERO_LINE | {"showgrid": True}
        up["scaleanchor"] = "x"
    elif not x_axis.log and all(isinstance(x, int) for one in series for x in one.get("x", ())):
        across |= _whole_ticks(x_axis.high - x_axis.low)
    return _Parts(series_traces(series, x_axis, y_axis), across, up, 330 if panel["equal"] else 260)


def _matrix(panel: Panel) -> _Parts:
    z = column(panel, "z")
    if not np.isfinite(z).any():
        return _blank()
    high, wide = panel["block"]
    rows, columns = high * np.arange(len(z)), wide * np.arange(z.shape[1])
    if panel["kind"] == "error_map":
        ticks = {"tickvals": [-16, -8, 0], "ticktext": ["10<sup>−16</sup>", "10<sup>−8</sup>", "1"]}
        scale = {"zmin": -16, "zmax": 0, "colorscale": _ERRORS, "colorbar": _COLOUR_BAR | ticks}
        cells = {"type": "heatmap", "z": np.log10(z.clip(1e-17))} | scale
    else:
        cells = _signed(panel)
    hover = {"customdata": z, "hovertemplate": "[%{y}, %{x}]: %{customdata}<extra></extra>"}
    cells |= {"x": columns, "y": rows, "xgap": 1, "ygap": 1} | hover

    numbered = panel["kind"] == "heat_map" and z.shape[1] <= MOST_NUMBERED and len(z) <= MOST_NUMBERED + 2
    i, j = np.nonzero(~np.isfinite(z) | numbered)
    labels = [_cell_label(value, panel.get("limit", 1), len(columns)) for value in z[i, j].tolist()]
    numbers = {"x": columns[j], "y": rows[i], "text": labels, "textfont": {"size": 10}, "hoverinfo": "skip"}
    return _Parts(
        [cells, {"type": "scatter", "mode": "text"} | numbers],
        _BARE
        | _whole_ticks(columns[-1])
        | _labelled("column")
        | {"range": [-wide / 2, columns[-1] + wide / 2]},
        _BARE | _whole_ticks(rows[-1]) | _labelled("row") | {"range": [rows[-1] + high / 2, -high / 2]},
    )


def _cell_label(value: float, limit: float, columns: int) -> str:
    """As many digits as the cell has room for."""
    if not np.isfinite(value):
        return "✕"
    size = abs(value)
    if size < 1e-12 * limit:
        label = "0"
    elif not 0.005 <= size < 1000:
        if columns > 4:
            return "≈0" if size < limit / 100 else ""
        mantissa, exponent = f"{value:.0e}".split("e")
        label = f"{mantissa}e{int(exponent)}"
    else:
        label = f"{round(value, (size < 1) + (size < 10) + (columns < 4)):g}"
    return (label.replace("0.", ".") if columns > 4 else label).replace("-", "−")


def _surface(panel: Panel) -> _Parts:
    x_axis, y_axis = (Axis(min(panel[key]), max(panel[key]), log=False) for key in "xy")
    grid = {"x": panel["x"], "y": panel["y"], "zsmooth": "best", "hovertemplate": "%{z}<extra></extra>"}
    traces = [
        _signed(panel) | grid | {"colorscale": _OPAQUE},
        *series_traces([one for one in panel["series"] if one["kind"] != "samples"], x_axis, y_axis),
        *(_samples(one, panel["limit"]) for one in panel["series"] if one["kind"] == "samples"),
    ]
    across = _BARE | _labelled("x") | {"range": x_axis.ends}
    return _Parts(traces, across, _BARE | _labelled("y") | {"range": y_axis.ends, "scaleanchor": "x"}, 340)


def _samples(series: Series, limit: float) -> Trace:
    values = column(series, "z")
    known = np.isfinite(values)
    scale = {"cmin": -limit, "cmax": limit, "colorscale": _OPAQUE}
    marker = {"size": 12, "color": np.where(known, values, 0), "symbol": np.where(known, "circle", "x")}
    return {
        "type": "scatter",
        "mode": "markers",
        "name": text(series["name"] + ("" if known.any() else UNUSABLE)),
        "x": series["x"],
        "y": series["y"],
        "marker": marker | scale | {"line": {"color": "#495057", "width": 1}},
        "customdata": values,
        "hovertemplate": "%{customdata}",
    }


def _picture(panel: Panel) -> _Parts:
    if panel["png"] is None:
        return _blank()
    image = {"type": "image", "source": f"data:image/png;base64,{panel['png']}", "hoverinfo": "skip"}
    return _Parts([image], _BARE | _labelled("column"), _BARE | _labelled("row"))


def _blank() -> _Parts:
    words = {"text": "No usable result", "xref": "paper", "yref": "paper", "showarrow": False}
    hidden = {"visible": False}
    return _Parts([], hidden, hidden, layout={"annotations": [words], "plot_bgcolor": FAINT})


def _signed(panel: Panel) -> Trace:
    bar = _COLOUR_BAR | {"exponentformat": "power", "nticks": 5}
    scale = {"zmin": -panel["limit"], "zmax": panel["limit"], "colorscale": _SIGNED, "colorbar": bar}
    return {"type": "heatmap", "z": column(panel, "z")} | scale


def _labelled(label: str) -> dict[str, Any]:
    return {"title": {"text": text(label), "standoff": 12, "font": {"size": 12}}}


def _whole_ticks(span: float) -> dict[str, Any]:
    """There is no step 1.5, and no row 1.5."""
    return {"dtick": 1} if span < 8 else {}
