"""Chooses, among the figures of several cases, the one that is easiest to learn from."""

import json
from collections.abc import Sequence

import numpy as np

from grader.figures.panels import MOST_NUMBERED, Figure, Panel
from grader.figures.series import Series

_MOST_MARKS = {"discs": 5, "bars": 12, "path": 20, "points": 40}


def most_legible(figures: Sequence[Figure]) -> Figure:
    """The fullest figure that is not crowded, or else the smallest."""

    def merit(figure: Figure) -> tuple[bool, int]:
        panels, size = figure["panels"], len(json.dumps(figure))
        is_image = any(panel["kind"] == "picture" for panel in panels)  # which only gains by more pixels
        return (True, size) if is_image or not any(map(_is_crowded, panels)) else (False, -size)

    return max(figures, key=merit)


def _is_crowded(panel: Panel) -> bool:
    if panel["kind"] == "heat_map":
        return max(np.shape(panel["z"])) > MOST_NUMBERED
    return any(len(one.get("x", ())) > _MOST_MARKS.get(_kind(one), np.inf) for one in panel.get("series", ()))


def _kind(series: Series) -> str:
    """A curve over whole numbers is a sequence that was too long to have its points marked."""
    is_sequence = series["kind"] == "curve" and all(isinstance(x, int) for x in series["x"])
    return "path" if is_sequence else series["kind"]
