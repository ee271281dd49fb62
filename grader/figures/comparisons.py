"""Panels that set the student's numbers beside the reference's."""

import numpy as np
from numpy.typing import ArrayLike

from grader.figures.panels import Panel, error_map, heat_map, largest, plot
from grader.figures.results import named
from grader.figures.series import Role, Series, bars, curve, level, points

ROUNDING = 1e-17  # a logarithmic axis shows smaller relative errors, and 0, at this level
_MOST_POINTS = 200


def both(yours: ArrayLike, right: ArrayLike, *, joined: bool = True) -> list[Series]:
    """Two sequences, each over its own indices 0, 1, 2, …; long ones are thinned."""
    return [_indexed(np.asarray(right), "reference", joined), _indexed(np.asarray(yours), "yours", joined)]


def entries(name: str, yours: ArrayLike, right: ArrayLike, *extra: Series) -> Panel:
    return plot(f"The entries of {name}", "index i", "entry", *extra, *both(yours, right))


def errors(title: str, x_label: str, yours: ArrayLike, right: ArrayLike) -> Panel:
    """Relative errors, which should all be at rounding level."""
    sizes = (np.abs(values).clip(ROUNDING) for values in (yours, right))
    rule = level("machine precision", float(np.finfo(float).eps), "bound")
    frame = level("size of the data", 1, "given")  # beside which rounding noise looks as small as it is
    return plot(title, x_label, "relative size", rule, frame, *both(*sizes, joined=False), log="y")


def side_by_side(name: str, yours: ArrayLike, right: ArrayLike) -> list[Panel]:
    """Two heat maps on one scale, unless the student's numbers are so far off that one would be blank."""
    mine, theirs = largest(yours), largest(right)
    limit = max(mine, theirs) if theirs / 10 <= mine <= 10 * theirs else None
    if mine > 10 * theirs and np.mean(np.abs(yours) > theirs) < 0.25:
        limit = theirs  # a few wild entries would bleach all the others
    return [heat_map(f"Your {name}", yours, limit=limit), heat_map(f"Reference {name}", right, limit=limit)]


def mismatch(title: str, got: ArrayLike, expected: ArrayLike) -> Panel:
    """Where two matrices differ, relative to the largest expected entry."""
    return error_map(title, np.subtract(got, expected) / largest(expected))


def gram_defect(name: str, Q: np.ndarray) -> Panel:
    return error_map(f"Your |{name}*{name} − I|", Q.conj().T @ Q - np.eye(Q.shape[1]))


def levels(yours: float, right: float) -> list[Series]:
    """A single number from each side, as two rules that give their values in the legend."""
    return [
        level(named("reference", right), right, "reference"),
        level(named("yours", yours), yours, "yours"),
    ]


def ingredients(name: str, values: ArrayLike) -> Series:
    """The numbers that a single answer is made from."""
    return bars(name, np.arange(np.size(values)), values, "given")


def verdicts(yours: object, right: object) -> str:
    """A title for an answer in words. `yours` is None if it could not be read."""
    return f"Yours: {'missing' if yours is None else yours}. Reference: {right}."


def _indexed(values: np.ndarray, role: Role, joined: bool) -> Series:
    k = np.arange(0, len(values), 1 + len(values) // (_MOST_POINTS + 2))
    if joined:
        return curve(str(role), k, values[k], role, marked=len(k) <= 40)
    return points(str(role), k, values[k], role)
