"""Reads a result for drawing. It never refuses: what is no number, or cannot be read at all, becomes NaN."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from grader.kit.reading import NotFinite, Shape, Wrong, read_array, read_tuple

Answer = TypeVar("Answer")

_LONGEST_FREE_SIDE = 200  # the student chooses it, and the figure has to stay small


def array_of(got: Any, shape: Shape, *, complex_ok: bool = False) -> np.ndarray:
    """An array of this shape. A side given as None is free, and has length 1 if nothing can be read."""
    nothing = np.full([1 if side is None else side for side in shape], np.nan)
    try:
        array = read_array(got, shape, complex_ok=complex_ok)
    except NotFinite:  # the shape is right, so the finite entries can still be shown
        try:
            array = np.reshape(got, [-1 if side is None else side for side in shape])
        except ValueError:
            return nothing
        array = np.where(np.abs(array) < 1e250, array if complex_ok else array.real, np.nan)
    except Wrong:
        return nothing
    if None in shape and not 0 < array.shape[shape.index(None)] <= _LONGEST_FREE_SIDE:
        return nothing
    return array


def number_of(got: object) -> float:
    return float(array_of(got, ()))


def parts_of(got: object, *shapes: Shape, complex_ok: bool = False) -> list[np.ndarray]:
    """Several arrays, each read by itself, so that one of the wrong shape does not hide the others."""
    parts = answer_of(read_tuple, got, *map(str, shapes)) or [None] * len(shapes)
    return [array_of(part, shape, complex_ok=complex_ok) for part, shape in zip(parts, shapes, strict=True)]


def answer_of(read: Callable[..., Answer], got: object, *arguments: Any) -> Answer | None:
    """What one of the kit's readers makes of the result, or None."""
    try:
        return read(got, *arguments)
    except Wrong:
        return None


def in_words(number: complex) -> str:
    """A number as a title or a legend shows it."""
    shown = (
        f"{number:.3g}".replace("j", "i") if abs(number.imag) > 1e-9 * abs(number) else f"{number.real:.4g}"
    )
    return shown.replace("-", "−")


def named(name: str, number: complex) -> str:
    """The name of a series that stands for one number. The drawing adds a remark if there is none."""
    return f"{name}: {in_words(number)}" if np.isfinite(number) else name
