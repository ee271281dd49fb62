"""What a plot holds: curves, points, bars, discs, arrows and rules, as plain data.

Any number may be NaN or infinite. It is stored as None, and the drawing says that it is not a number.
"""

import math
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

Series = dict[str, Any]
# The look of a series. Without a role it takes the next colour of a palette; those of one name share it.
Role = Literal["yours", "reference", "bound", "given"] | None


def curve(name: str, x: ArrayLike, y: ArrayLike, role: Role = None, *, marked: bool = False) -> Series:
    """A line through the points; `marked` shows the points too."""
    return _series("path" if marked else "curve", name, role, x=x, y=y)


def points(name: str, x: ArrayLike, y: ArrayLike, role: Role = None) -> Series:
    return _series("points", name, role, x=x, y=y)


def bars(name: str, x: ArrayLike, y: ArrayLike, role: Role = None) -> Series:
    return _series("bars", name, role, x=x, y=y)


def arrows(name: str, x: ArrayLike, y: ArrayLike, role: Role = None) -> Series:
    """An arrow from the origin to each point."""
    return _series("arrows", name, role, x=x, y=y)


def discs(name: str, centers: ArrayLike, radii: ArrayLike, role: Role = None) -> Series:
    """Discs in the complex plane."""
    z = np.asarray(centers)
    return _series("discs", name, role, x=z.real, y=z.imag, r=radii)


def level(name: str, y: float, role: Role = None) -> Series:
    """A horizontal rule across the plot."""
    return _series("level", name, role, y=y)


def upright(name: str, x: float, role: Role = None) -> Series:
    """A vertical rule across the plot."""
    return _series("upright", name, role, x=x)


def samples(name: str, x: ArrayLike, y: ArrayLike, values: ArrayLike) -> Series:
    """Points on a `surface`, coloured on its scale: one that agrees with the surface blends in."""
    return _series("samples", name, None, x=x, y=y, z=values)


def plain(values: ArrayLike, digits: int = 5) -> list[float | None]:
    """Short numbers that JSON can hold."""
    rounded = (float(f"{value:.{digits}g}") for value in np.asarray(values, dtype=float).ravel().tolist())
    return [
        None
        if not abs(value) < 1e300
        else int(value)
        if value == math.floor(value) and abs(value) < 1e6
        else value
        for value in rounded
    ]


def _series(kind: str, name: str, role: Role, **columns: ArrayLike) -> Series:
    numbers = {key: plain(values) for key, values in columns.items()}
    if len({len(column) for column in numbers.values()}) > 1:
        raise ValueError(f"the coordinates of the series {name!r} differ in length")
    return {"kind": kind, "name": name, "role": role, **numbers}
