"""Chooses what an axis shows, so that one wild answer cannot squash the reference into a line."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from grader.figures.series import Series

_SPANS_BEYOND = 4  # how far the student's values may stretch a linear axis, in spans of all the others
_DECADES_BEYOND = 18  # and a logarithmic one
_FEW_DECADES = {"dtick": "D2", "tickformat": "~g"}  # ticks at 1, 2 and 5, each written in full


@dataclass(frozen=True)
class Axis:
    low: float  # both as exponents, on a logarithmic axis
    high: float
    log: bool

    def clip(self, values: np.ndarray, spans_beyond: float = 0) -> np.ndarray:
        beyond = 0 if self.log else spans_beyond * (self.high - self.low)
        return values.clip(self.ends[0] - beyond, self.ends[1] + beyond)

    @property
    def ends(self) -> tuple[float, float]:
        return (10.0**self.low, 10.0**self.high) if self.log else (self.low, self.high)

    @property
    def layout(self) -> dict[str, Any]:
        margin = 0.06 * (self.high - self.low)
        shown = {"range": [self.low - margin, self.high + margin], "exponentformat": "power"}
        if not self.log:
            return shown
        decades = self.high - self.low
        ticks = {"dtick": math.ceil(decades / 6), "minexponent": 2} if decades > 2 else _FEW_DECADES
        return shown | {"type": "log"} | ticks


def column(series: Series, key: str) -> np.ndarray:
    """None comes back as NaN."""
    return np.array(series.get(key, []), dtype=float)


def axis_for(series: Sequence[Series], key: str, log: bool) -> Axis:
    everything = _reached(series, key, log)
    if not everything.size:
        return Axis(0, 1, log)
    trusted, shown = _reached([one for one in series if one["role"] != "yours"], key, log), everything
    if trusted.size:
        reach = _DECADES_BEYOND if log else _SPANS_BEYOND * (max(np.ptp(trusted), np.abs(trusted).max()) or 1)
        outside = np.maximum(trusted.min() - everything, everything - trusted.max())
        # Many values a little too far out are a wrong factor, which is best seen whole.
        if log or np.mean(outside > reach) < 0.2 or outside.max() > 10 * reach:
            shown = everything[outside <= reach]
    low, high = float(shown.min()), float(shown.max())
    if log:
        spare = max(0, 1 - (high - low)) / 2
    else:
        spare = (abs(high) / 2 or 1) if high - low <= 1e-4 * abs(high) else 0
    # What is off the scale, or no number, is marked at the edge, clear of all true values.
    gap = (high - low + 2 * spare) / 4
    lost = key == "y" and any(None in one.get("y", ()) and any(one["y"]) for one in series)
    below, above = bool(everything.min() < low), bool(everything.max() > high) or lost
    return Axis(low - spare - gap * below, high + spare + gap * above, log)


def _reached(series: Sequence[Series], key: str, log: bool) -> np.ndarray:
    parts = [np.empty(0)]
    for one in series:
        values = column(one, key)
        parts.append(values)
        if one["kind"] == "discs":
            parts += [values - column(one, "r"), values + column(one, "r")]
        elif one["kind"] == "bars" and key == "x":
            parts += [values - 0.4, values + 0.4]
        elif one["kind"] in ("bars", "arrows"):
            parts.append(values.clip(0) / 3 if log else np.zeros(1))
    values = np.concatenate(parts)
    values = values[np.isfinite(values)]
    return np.log10(values[values > 0]).clip(-290, 290) if log else values
