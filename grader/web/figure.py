"""Shows a figure of `grader.figures.panels` on a page."""

from itertools import groupby

import streamlit as st

from grader.figures.drawing import draw_panel, is_tile
from grader.figures.panels import FORMAT, Figure
from grader.web.plain import show_text

# Plotly cannot know the page's theme, and Streamlit's grey is too faint on a coloured cell.
_NUMBERS_IN_THE_TEXT_COLOUR = """<style>
.js-plotly-plot .textpoint text {fill: currentColor !important; fill-opacity: 1 !important}
</style>"""


def show_figure(figure: Figure, *, key: str, across: int = 1, height: int | None = None) -> None:
    """A row holds `across` plots, or twice as many maps and pictures: 1 suits half a page, 2 a whole one."""
    if figure["format"] > FORMAT:
        show_text("This figure needs a newer version of PivotLab.", small=True)
        return
    st.html(_NUMBERS_IN_THE_TEXT_COLOUR)
    show_text(figure["caption"])
    for tiles, run in groupby(enumerate(figure["panels"]), lambda entry: is_tile(entry[1])):
        panels = list(run)
        width = max(min(across * (1 + tiles), len(panels)), 1 + tiles)
        for start in range(0, len(panels), width):
            for place, (number, panel) in zip(st.columns(width, gap="xsmall"), panels[start:], strict=False):
                place.plotly_chart(
                    draw_panel(panel, height=height),
                    key=f"{key}-{number}",
                    config={"displayModeBar": False},
                    alt=panel["title"],
                )
