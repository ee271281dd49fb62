"""The look that all figures share: colours that read on white and on black, and no background."""

import plotly.graph_objects as go

# Blue and vermilion stay apart for colour-blind readers.
GOOD = "#2f8fdd"
BAD = "#e8590c"
NEUTRAL = "#868e96"
FAINT = "rgba(134, 142, 150, 0.12)"
# Neither says right or wrong, and their shapes differ too.
YOURS = "#ae55e0"
REFERENCE = "#12a594"
PALETTE = (GOOD, BAD, REFERENCE, YOURS, "#d19a00", "#e6499a", "#74a81c", "#a9785a")


def translucent(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return f"rgba({red}, {green}, {blue}, {opacity})"


def blank_figure(*, height: int) -> go.Figure:
    """A figure that takes its background from the page, with the legend above it."""
    return go.Figure(
        layout={
            "height": height,
            "margin": {"l": 8, "r": 16, "t": 8, "b": 8},
            "paper_bgcolor": "rgba(0, 0, 0, 0)",
            "plot_bgcolor": "rgba(0, 0, 0, 0)",
            "legend": {"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"},
            "xaxis": {"automargin": True, "gridcolor": FAINT},
            "yaxis": {"automargin": True, "gridcolor": FAINT},
        }
    )
