"""The figures of the insight page."""

import textwrap

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from grader.figures.style import BAD, GOOD, NEUTRAL, blank_figure, translucent
from grader.figures.traces import text

_PARTLY = "#e0a100"
_BAR_HEIGHT = 36


def distribution_figure(shares: "pd.Series[float]", *, height: int) -> go.Figure:
    """How many students have each tenth of the points. `shares` run from 0 to 1."""
    counts = np.bincount(np.minimum((shares.to_numpy() * 10 + 1e-9).astype(int), 9), minlength=10)
    figure = blank_figure(height=height)
    figure.add_bar(
        x=np.arange(5, 100, 10),
        y=counts,
        width=9.4,
        marker_color=GOOD,
        text=[str(count or "") for count in counts],
        textposition="outside",
        cliponaxis=False,
        customdata=[
            f"{low}% to {'100%' if low == 90 else f'under {low + 10}%'}" for low in range(0, 100, 10)
        ],
        hovertemplate="%{customdata}: %{y}<extra></extra>",
    )
    figure.update_xaxes(
        range=[0, 100], dtick=20, ticksuffix="%", title="Share of the points", fixedrange=True
    )
    figure.update_yaxes(_counting_axis(counts.max()), title="Students")
    return figure


def hardest_figure(exercises: pd.DataFrame, students: int, *, height: int) -> go.Figure:
    """For each exercise, how the class divides by its best score."""
    solved = (exercises["solved"] * exercises["students"]).round()
    shares = [
        ("Full marks", solved, GOOD),
        ("Some", exercises["students"] - solved - exercises["zero"], _PARTLY),
        ("Zero", exercises["zero"], BAD),
        ("Not tried", students - exercises["students"], translucent(NEUTRAL, 0.3)),
    ]
    figure = blank_figure(height=height)
    for name, counts, colour in shares:
        figure.add_bar(
            name=name,
            x=counts,
            orientation="h",
            marker_color=colour,
            customdata=exercises[["mean_score", "first_score", "mean_attempts"]],
            hovertemplate=f"{name}: %{{x}}<br>Mean best score: %{{customdata[0]:.0%}}<br>"
            "Mean first score: %{customdata[1]:.0%}<br>Mean attempts: %{customdata[2]:.1f}<extra></extra>",
        )
    figure.update_layout(barmode="stack", legend={"traceorder": "normal"}, bargap=0.3)
    figure.update_xaxes(_counting_axis(students), range=[0, students], title="Students")
    _label_rows(figure, [_wrapped(f"{row.title} · {row.assignment}") for row in exercises.itertuples()])
    return figure


def mistakes_figure(mistakes: pd.DataFrame) -> go.Figure:
    figure = blank_figure(height=60 + (_BAR_HEIGHT + 8) * len(mistakes))
    figure.add_bar(
        x=mistakes["students"],
        orientation="h",
        marker_color=BAD,
        text=mistakes["students"],
        textposition="outside",
        cliponaxis=False,
        customdata=["<br>".join(map(text, textwrap.wrap(one, 50))) for one in mistakes["diagnosis"]],
        hovertemplate="%{customdata}<extra></extra>",
    )
    figure.update_layout(bargap=0.4)
    figure.update_xaxes(_counting_axis(mistakes["students"].max()), title="Students")
    names = zip(mistakes["mistake"].str.replace("_", " "), mistakes["title"], strict=True)
    _label_rows(figure, [f"<b>{_wrapped(name, 1)}</b><br>{_wrapped(title, 1)}" for name, title in names])
    return figure


def rows_height(rows: int) -> int:
    return max(260, 90 + _BAR_HEIGHT * rows)


def _wrapped(label: str, lines: int = 2) -> str:
    """Narrow enough to leave room for the bars on a phone."""
    return "<br>".join(map(text, textwrap.wrap(label, 28, max_lines=lines, placeholder="…")))


def _label_rows(figure: go.Figure, labels: list[str]) -> None:
    # By position, because Plotly would merge rows that have the same label.
    figure.update_yaxes(
        tickvals=list(range(len(labels))),
        ticktext=labels,
        range=[len(labels) - 0.5, -0.5],
        showgrid=False,
        zeroline=False,
        fixedrange=True,
    )


def _counting_axis(most: int) -> dict[str, object]:
    return {"range": [0, 1.15 * max(most, 1)], "dtick": 1 if most < 8 else None, "fixedrange": True}
