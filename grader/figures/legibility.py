"""Chooses, among the figures of several cases, the one that is easiest to learn from."""

import json
from collections.abc import Sequence

from grader.figures.panels import MOST_NUMBERED, Figure, Panel

_MOST_MARKS = {"discs": 5, "bars": 12, "path": 32, "points": 40}


def most_legible(figures: Sequence[Figure]) -> Figure:
    """The fullest figure that is not crowded, or else the smallest."""

    def merit(figure: Figure) -> tuple[bool, int]:
        panels, size = figure["panels"], len(json.dumps(figure))
        is_image = any(panel["kind"] == "picture" for panel in panels)  # which only gains by more pixels
        return (True, size) if is_image or not any(map(_is_crowded, panels)) else (False, -size)

    return max(figures, key=merit)


def _is_crowded(panel: Panel) -> bool:
    if panel["kind"] == "heat_map":
        return any(len(row) > MOST_NUMBERED for row in panel["z"])
    counted = (one for one in panel.get("series", ()) if one["kind"] in _MOST_MARKS)
    return any(len(one["x"]) > _MOST_MARKS[one["kind"]] for one in counted)
