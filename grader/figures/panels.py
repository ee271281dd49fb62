"""A figure as plain data: a caption and some panels. `grader.figures.drawing` draws them.

    figure("Each step gains a digit.", plot("Jacobi", "step k", "error", curve("A", k, errors), log="y"))

Figures are stored with submissions, so a key of this format never changes its meaning.
"""

import base64
import io
import math
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from grader.figures.series import Series, plain

FORMAT = 1
MOST_CELLS = 24  # a side of a heat map; a larger matrix is shown in blocks
MOST_NUMBERED = 6  # columns of a heat map that still has room for its numbers

Figure = dict[str, Any]
Panel = dict[str, Any]


def figure(caption: str, *panels: Panel) -> Figure:
    """The caption says, in a sentence, what to look for."""
    return {"format": FORMAT, "caption": caption, "panels": list(panels)}


def plot(
    title: str,
    x_label: str,
    y_label: str,
    *series: Series,
    log: Literal["", "x", "y", "xy"] = "",
    equal: bool = False,
    names: Sequence[str] = (),
) -> Panel:
    """`equal` gives both axes one scale. `names` label x = 0, 1, 2, … in place of the numbers."""
    axes = {"x_label": x_label, "y_label": y_label, "log": log, "equal": equal, "names": list(names)}
    return {"kind": "plot", "title": title, **axes, "series": list(series)}


def heat_map(title: str, matrix: ArrayLike, *, limit: float | None = None) -> Panel:
    """A real matrix, coloured from −limit to limit. Give maps that are to be compared the same limit."""
    cells, block = _in_blocks(np.atleast_2d(np.asarray(matrix, dtype=float)))
    return {"kind": "heat_map", "title": title, "block": block, **_coloured(cells, limit)}


def error_map(title: str, errors: ArrayLike) -> Panel:
    """The sizes of a matrix's entries, on a logarithmic scale from rounding level to 1."""
    cells, block = _in_blocks(np.atleast_2d(np.abs(errors)).astype(float))
    return {"kind": "error_map", "title": title, "block": block, "z": [plain(row, 1) for row in cells]}


def surface(
    title: str, x: ArrayLike, y: ArrayLike, z: ArrayLike, *series: Series, limit: float | None = None
) -> Panel:
    """A function of the plane seen from above, with z[i, j] at (x[j], y[i]), and series on top of it."""
    grid = {"x": plain(x), "y": plain(y), **_coloured(np.asarray(z, dtype=float), limit)}
    return {"kind": "surface", "title": title, **grid, "series": list(series)}


def picture(title: str, pixels: ArrayLike, *, black: float = 0, white: float = 255) -> Panel:
    """An H×W or H×W×3 image at its full size. Pixels that are not numbers are magenta."""
    from PIL import Image  # few figures need it, and every suite imports this module

    values = np.asarray(pixels, dtype=float)
    missing = ~np.isfinite(values)
    if missing.all():
        return {"kind": "picture", "title": title, "png": None}
    shares = (np.where(missing, black, values).clip(black, white) - black) / ((white - black) or 1)
    shades = np.rint(255 * shares).astype(np.uint8)
    if missing.any():
        shades = shades if shades.ndim == 3 else np.dstack([shades] * 3)
        shades[np.atleast_3d(missing).any(axis=2)] = (255, 0, 255)
    Image.fromarray(shades).save(file := io.BytesIO(), "PNG", compress_level=1)
    return {"kind": "picture", "title": title, "png": base64.b64encode(file.getvalue()).decode()}


def largest(values: ArrayLike) -> float:
    """The largest finite size among the values, or 1 if there is none but 0: a scale to divide by."""
    sizes = np.abs(values)
    return float(np.max(sizes, where=np.isfinite(sizes), initial=0)) or 1.0


def _coloured(cells: np.ndarray, limit: float | None) -> dict[str, Any]:
    return {"z": [plain(row, 3) for row in cells], "limit": plain(limit or largest(cells), 3)[0] or 1}


def _in_blocks(matrix: np.ndarray) -> tuple[np.ndarray, list[int]]:
    """Each block is stood for by its largest entry, or its NaN, so that a single wrong entry still shows."""
    high, wide = block = [math.ceil(side / MOST_CELLS) for side in matrix.shape]
    if max(block) <= 1 or not matrix.size:
        return matrix, [1, 1]
    padded = np.pad(matrix, [(0, -len(matrix) % high), (0, -matrix.shape[1] % wide)])
    rows, columns = len(padded) // high, padded.shape[1] // wide
    blocks = padded.reshape(rows, high, columns, wide).swapaxes(1, 2).reshape(rows, columns, -1)
    return np.take_along_axis(blocks, np.abs(blocks).argmax(axis=2, keepdims=True), axis=2)[..., 0], block
