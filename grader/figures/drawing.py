"""Draws the panels of a figure with Plotly. Nothing here needs WebGL."""

import textwrap
from typing import Any

import numpy as np
import plotly.graph_objects as go

from grader.figures.axes import Axis, axis_for, column
from grader.figures.panels import Panel
from grader.figures.style import BAD, FAINT, GOOD, NEUTRAL, blank_figure, translucent
from grader.figures.traces import Trace, series_traces, text

_MOST_NUMBERS = 6  # columns of a heat map that still has room for its numbers
# The middle of each scale lets the page through, so that zero looks empty in either theme.
_SIGNED = [[0, translucent(GOOD, 0.9)], [0.5, translucent(NEUTRAL, 0.08)], [1, translucent(BAD, 0.9)]]
_ERRORS = [[0, translucent(NEUTRAL, 0.08)], [0.2, translucent(NEUTRAL, 0.25)], [1, translucent(BAD, 1)]]
_COLOUR_BAR = {"thickness": 8, "outlinewidth": 0, "xpad": 4, "ypad": 0, "tickfont": {"size": 11}}
_BARE = {"showgrid": False, "zeroline": False, "constrain": "domain"}


def is_tile(panel: Panel) -> bool:
    """Whether the panel is small and square, so that two fit side by side in half a page."""
    return panel["kind"] != "plot"


def draw_panel(panel: Panel, *, height: int | None = None) -> go.Figure:
    lines = textwrap.wrap(panel["title"], 34 if is_tile(panel) else 64)
    top = 12 + 18 * len(lines)
    figure = blank_figure(height=height or top + _height(panel))
    _DRAWERS[panel["kind"]](figure, panel)
    title = {"text": "<br>".join(map(text, lines)), "font": {"size": 13}, "x": 0, "xanchor": "left"}
    figure.update_layout(
        title=title | {"y": 1, "yanchor": "top", "pad": {"t": 8 if len(lines) == 1 else 18, "l": 2}},
        margin={"t": top, "r": 8},
        legend={"x": 0, "xanchor": "left", "yref": "container", "y": 0, "yanchor": "bottom"},
        xaxis={"title": {"standoff": 4, "font": {"size": 12}}, "fixedrange": is_tile(panel)},
        yaxis={"title": {"standoff": 6, "font": {"size": 12}}, "fixedrange": is_tile(panel)},
    )
    return figure


def _height(panel: Panel) -> int:
    if panel["kind"] == "plot":
        return 330 if panel["equal"] else 250
    return 270 if panel["kind"] == "surface" else 190


def _draw_plot(figure: go.Figure, panel: Panel) -> None:
    series, names = panel["series"], panel["names"]
    x_axis, y_axis = (axis_for(series, key, key in panel["log"]) for key in "xy")
    figure.add_traces(series_traces(series, x_axis, y_axis))
    figure.update_xaxes(x_axis.layout, title=text(panel["x_label"]), zerolinecolor=FAINT)
    figure.update_yaxes(y_axis.layout, title=text(panel["y_label"]), zerolinecolor=translucent(NEUTRAL, 0.4))
    if names:
        wrapped = ["<br>".join(map(text, textwrap.wrap(name, 60 // len(names) + 4))) for name in names]
        figure.update_xaxes(tickvals=list(range(len(names))), ticktext=wrapped, tickangle=0, zeroline=False)
        figure.update_xaxes(range=[-0.5, len(names) - 0.5])
    elif panel["equal"]:
        figure.update_xaxes(showgrid=True, zeroline=True, zerolinecolor=translucent(NEUTRAL, 0.4))
        figure.update_yaxes(scaleanchor="x")
    elif not x_axis.log and all(isinstance(x, int) for one in series for x in one.get("x", ())):
        figure.update_xaxes(_whole_ticks(x_axis.high - x_axis.low))


def _whole_ticks(span: float) -> dict[str, Any]:
    """There is no step 1.5, and no row 1.5."""
    return {"dtick": 1} if span < 8 else {}


def _draw_matrix(figure: go.Figure, panel: Panel) -> None:
    z = column(panel, "z")
    if not np.isfinite(z).any():
        _say(figure, "No numbers to draw" if z.size else "Empty")
        return
    rows, columns = (panel["block"] * np.arange(side) for side in z.shape)
    if panel["kind"] == "error_map":
        ticks = {"tickvals": [-16, -8, 0], "ticktext": ["10<sup>−16</sup>", "10<sup>−8</sup>", "1"]}
        colours = {"z": np.log10(z.clip(1e-17)), "zmin": -16, "zmax": 0, "colorscale": _ERRORS}
        colours["colorbar"] = _COLOUR_BAR | ticks
    else:
        colours = _signed(panel)
    hover = "[%{y}, %{x}]: %{customdata}<extra></extra>"
    figure.add_heatmap(**colours, x=columns, y=rows, customdata=z, hovertemplate=hover, xgap=1, ygap=1)

    numbered = panel["kind"] == "heat_map" and z.shape[1] <= _MOST_NUMBERS and len(z) <= 2 * _MOST_NUMBERS
    i, j = np.nonzero(~np.isfinite(z) | numbered)
    labels = [_cell_label(value, panel.get("limit", 1), z.shape[1]) for value in z[i, j]]
    figure.add_scatter(
        x=columns[j],
        y=rows[i],
        text=labels,
        mode="text",
        textfont_size=10,
        hoverinfo="skip",
        showlegend=False,
    )
    half = panel["block"] / 2
    figure.update_xaxes(_BARE | _whole_ticks(columns[-1]), title="column", range=[-half, columns[-1] + half])
    figure.update_yaxes(_BARE | _whole_ticks(rows[-1]), title="row", range=[rows[-1] + half, -half])
    figure.update_xaxes(tickangle=0)


def _cell_label(value: float, limit: float, columns: int) -> str:
    if not np.isfinite(value):
        return "✕"
    if abs(value) < 1e-12 * limit:
        return "0"
    if 0.095 <= abs(value) < 1000:
        label = f"{value:.0f}" if abs(value) >= 10 else f"{value:.{3 if columns < 4 else 2}g}"
    else:
        label = (
            f"{value:.2f}"
            if 0.005 <= abs(value) < 1
            else f"{value:.0e}".replace("e+0", "e").replace("e-0", "e-")
        )
    return (label.replace("0.", ".") if columns > 4 else label).replace("-", "−")


def _signed(panel: Panel) -> Trace:
    bar = _COLOUR_BAR | {"exponentformat": "power", "nticks": 5}
    scale = {"zmin": -panel["limit"], "zmax": panel["limit"], "colorscale": _SIGNED, "colorbar": bar}
    return {"z": column(panel, "z")} | scale


def _draw_surface(figure: go.Figure, panel: Panel) -> None:
    x_axis, y_axis = (Axis(min(panel[key]), max(panel[key]), log=False) for key in "xy")
    hover = "%{x}, %{y}: %{z}<extra></extra>"
    figure.add_heatmap(**_signed(panel), x=panel["x"], y=panel["y"], zsmooth="best", hovertemplate=hover)
    figure.add_traces(series_traces([one for one in panel["series"] if "z" not in one], x_axis, y_axis))
    for one in (one for one in panel["series"] if "z" in one):
        values = column(one, "z")
        known = np.isfinite(values)
        # Opaque, or the surface would show through and a wrong value would pass for a right one.
        scale = {"cmin": -panel["limit"], "cmax": panel["limit"], "colorscale": [GOOD, "#c8ccd0", BAD]}
        marker = {"size": 9, "color": np.where(known, values, 0), "symbol": np.where(known, "circle", "x")}
        figure.add_scatter(
            x=one["x"],
            y=one["y"],
            name=text(one["name"] + ("" if known.any() else " (missing)")),
            mode="markers",
            marker=marker | scale | {"line": {"color": "#495057", "width": 1}},
            customdata=values,
            hovertemplate="%{customdata}",
            showlegend=True,
        )
    figure.update_xaxes(_BARE | x_axis.layout, title="x")
    figure.update_yaxes(_BARE | y_axis.layout, title="y", scaleanchor="x")


def _draw_picture(figure: go.Figure, panel: Panel) -> None:
    if panel["png"] is None:
        _say(figure, "No numbers to draw")
        return
    figure.add_image(source=f"data:image/png;base64,{panel['png']}", hoverinfo="skip")
    figure.update_xaxes(_BARE, title="column")
    figure.update_yaxes(_BARE, title="row")


def _say(figure: go.Figure, words: str) -> None:
    figure.add_annotation(text=words, xref="paper", yref="paper", x=0.5, y=0.5, showarrow=False)
    figure.update_layout(xaxis_visible=False, yaxis_visible=False, plot_bgcolor=FAINT)


_DRAWERS = {
    "plot": _draw_plot,
    "heat_map": _draw_matrix,
    "error_map": _draw_matrix,
    "surface": _draw_surface,
    "picture": _draw_picture,
}
