"""The maximum, sum and Euclidean norms of a vector."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Suite, Vector
from grader.suites.foundations import _figures
from grader.suites.foundations._norms import is_norm, with_peak
from reference.norms import vector_norm

KINDS = ("max", "sum", "euclidean")


def ordinary(rng: Generator, kind: str) -> Cases:
    friendly = rng.integers(1, 4) * np.array([3.0, -4.0])
    peaked = [with_peak(rng, (n,), place, sign) for n, place, sign in [(3, 0, -1), (12, 5, 1)]]
    return [(x, kind) for x in (friendly, *peaked, -np.abs(with_peak(rng, (5,), -1, -1)))]


def max_norm(rng: Generator) -> Cases:
    """Finds the maximum norm."""
    return ordinary(rng, "max")


def sum_norm(rng: Generator) -> Cases:
    """Finds the sum norm."""
    return ordinary(rng, "sum")


def euclidean_norm(rng: Generator) -> Cases:
    """Finds the Euclidean norm."""
    return ordinary(rng, "euclidean")


def special_vectors(rng: Generator) -> Cases:
    """Copes with a single entry, zeros, ties, and very small or large entries."""
    scaled = [scale * kit.entries(rng, 4) for scale in kit.SCALES]
    vectors = [-rng.uniform(2, 9, 1), np.zeros(3), np.array([2.0, 0, -2, 2, -2]), *scaled]
    return [(x, kind) for x in vectors for kind in KINDS]


def unknown_kind(rng: Generator) -> Cases:
    """Raises ValueError for any other kind."""
    ordinary_vectors = [(kit.whole(rng, 2).astype(float), kind) for kind in ("median", "maxmin", "")]
    return [*ordinary_vectors, (np.zeros(2), "smallest"), (np.array([3.0]), "smallest")]


def integers(rng: Generator) -> Cases:
    return [(np.array([1, -1, 1]) * rng.integers(2, 9), kind) for kind in KINDS]


def no_abs(x: Vector, kind: str) -> float:
    """The entries are used with their signs. A norm is built from their absolute values."""
    return x.max() if kind == "max" else x.sum() if kind == "sum" else vector_norm(x, kind)


def abs_too_late(x: Vector, kind: str) -> float:
    """The absolute value is taken of the result. Take it of each entry, before you compare or add."""
    return abs(no_abs(x, kind))


def no_root(x: Vector, kind: str) -> float:
    """The Euclidean norm comes out squared: the square root is missing."""
    return x @ x if kind == "euclidean" else vector_norm(x, kind)


def accepts_any_kind(x: Vector, kind: str) -> float:
    """An unknown kind passes without an error. Test for each of the three, and raise ValueError otherwise."""
    return vector_norm(x, kind if kind in KINDS else "euclidean")


suite = Suite(
    reference=vector_norm,
    check=is_norm(vector_norm),
    groups=[
        *(Group(cases, weight=2, basic=True) for cases in (max_norm, sum_norm, euclidean_norm)),
        Group(special_vectors),
        Group(unknown_kind, raises=ValueError),
    ],
    integers=integers,
    mistakes=[no_abs, abs_too_late, no_root, accepts_any_kind],
    bans_norm=True,
    figure=_figures.vector_norm,
)
