"""What the suites about norms share: arrays whose largest entry hides, and the check of one number."""

from collections.abc import Callable
from typing import Any

import numpy as np

from grader.kit import Generator, Measure, Measures, entries, read_number, relative


def with_peak(rng: Generator, shape: tuple[int, ...], place: int, sign: int) -> np.ndarray:
    """Mixed signs. The entry at this flat index outweighs every row and column that it is not in."""
    # A chessboard, so that its row and its column both hold an entry of the other sign.
    values = np.abs(entries(rng, *shape)) * (-1) ** np.indices(shape).sum(axis=0)
    values *= sign * np.sign(values.flat[place])
    values.flat[place] *= 4 * max(shape)
    return values


def equals(got: object, right: float, name: str, allowed: float, scale: float | None = None) -> Measures:
    error = relative(abs(read_number(got) - right), right if scale is None else scale)
    yield Measure(f"{name} should be {right:.6g}", "the relative error", error, allowed)


def is_norm(reference: Callable[..., float]) -> Callable[..., Measures]:
    def check(got: object, values: Any, kind: str) -> Measures:
        return equals(got, reference(values, kind), f"The {kind!r} norm", 1e-12)

    return check
