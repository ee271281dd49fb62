"""The vector of a Householder reflection."""

from collections.abc import Callable

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Measure, Measures, Suite, Vector, mistake
from grader.suites.direct import _figures
from reference.qr_factorizations import householder_vector


def check(got: object, a: Vector) -> Measures:
    u = kit.read_array(got, a.shape, "u")
    kit.require(u.any(), "u is the zero vector, which defines no reflection.")
    signs = [np.sign(a[0])] if a[0] else [1, -1]
    error = min(apart(u, shifted(a, sign * kit.norm(a))) for sign in signs)
    claim = "u should be a multiple of a + τe₁ with τ = sign(a₁)‖a‖"
    yield Measure(claim, "the distance between their directions", error, kit.rounding(len(a)))


def apart(u: Vector, v: Vector) -> float:
    """The distance between two lines through 0, taken at length 1."""
    u, v = u / kit.norm(u), v / kit.norm(v)
    return min(kit.norm(u - v), kit.norm(u + v))


def shifted(a: Vector, tau: float) -> Vector:
    return a + tau * np.eye(len(a))[0]


def both_signs(*vectors: Vector) -> Cases:
    return [(sign * a,) for a in vectors for sign in (1, -1)]


def everyday(rng: Generator) -> Cases:
    """Finds u when the first entry is positive, and when it is negative."""
    return both_signs(np.array([3.0, 4]) * rng.integers(1, 4), kit.entries(rng, 3), kit.entries(rng, 10))


def first_entry_zero(rng: Generator) -> Cases:
    """Finds u when the first entry is 0."""
    return [(np.array([0.0, 3]),), (np.append(0, kit.entries(rng, 4)),), (np.array([0.0, 0, -2]),)]


def special_vectors(rng: Generator) -> Cases:
    """Finds u for a vector on, near or nearly across the first axis, and for very small or large entries."""
    near = np.append(2, 1e-9 * kit.entries(rng, 2))
    across = np.array([1e-9, -3, 3])
    scaled = [scale * kit.entries(rng, 3) for scale in kit.SCALES]
    return both_signs(kit.entries(rng, 1), np.array([2.0, 0, 0]), near, across, *scaled)


def integers(rng: Generator) -> Cases:
    # Their lengths are irrational.
    return [(kit.whole(rng, 2, top=2),), (3 * kit.whole(rng, 5, top=1),)]


def parallel_to(wrong: Callable[[Vector], Vector]) -> Callable[[Vector, Vector], Vector]:
    """An `undo` that recognises any multiple of a mistake's result."""
    return lambda u, a: householder_vector(a) if u.any() and apart(u, wrong(a)) < 1e-9 else u


@mistake(undo=parallel_to(lambda a: shifted(a, -np.copysign(kit.norm(a), a[0]))))
def cancelling_sign(a: Vector) -> Vector:
    """Where the result is wrong, τ and a₁ have opposite signs and cancel. τ has to follow the sign of a₁."""
    return shifted(a, float(-np.copysign(np.linalg.norm(a), a[0])))


@mistake(undo=parallel_to(lambda a: shifted(a, np.sign(a[0]) * kit.norm(a))))
def sign_of_zero(a: Vector) -> Vector:
    """For a₁ = 0 nothing is added to a. `np.sign(0)` is 0, but τ has to be ‖a‖ or −‖a‖."""
    return shifted(a, float(np.sign(a[0]) * np.linalg.norm(a)))


@mistake(undo=parallel_to(lambda a: a + np.copysign(kit.norm(a), a[0])))
def added_everywhere(a: Vector) -> Vector:
    """τ is added to every entry of a. The term τe₁ changes the first entry only."""
    return a + np.copysign(np.linalg.norm(a), a[0])


suite = Suite(
    reference=householder_vector,
    check=check,
    groups=[Group(everyday, weight=5), Group(first_entry_zero, weight=2), Group(special_vectors, weight=2)],
    integers=integers,
    mistakes=[cancelling_sign, sign_of_zero, added_everywhere],
    figure=_figures.householder_vector,
)
