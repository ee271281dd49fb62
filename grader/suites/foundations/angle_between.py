"""The angle between two vectors."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Measure, Measures, Suite, Vector
from grader.suites.foundations import _figures
from reference.orthogonality import angle_between

# For x and factor·x, the cosine rounds to more than 1 in each of the usual ways to compute it.
OVERSHOOTING = [([-1.2, -3.0], 5), ([-2.8, -9.9, -4.7], 3), ([9.4, -6.1, -3.4], 3)]


def is_angle(got: object, x: Vector, y: Vector) -> Measures:
    u, v = x / kit.norm(x), y / kit.norm(y)
    angle = 2 * np.arctan2(kit.norm(u - v), kit.norm(u + v))  # accurate near 0 and π, where arccos is not
    yield Measure(f"The angle should be {angle:.8g}", "the error", abs(kit.read_number(got) - angle), 1e-7)


def at_angle(rng: Generator, n: int, angle: float) -> tuple[Vector, Vector]:
    u, v = kit.orthogonal(rng, n)[:2]
    return rng.uniform(2, 5) * u, rng.uniform(2, 5) * (np.cos(angle) * u + np.sin(angle) * v)


def acute_angles(rng: Generator) -> Cases:
    """Finds angles below π/2, in radians."""
    friendly = (np.array([3.0, 4.0]), np.array([float(rng.integers(2, 9)), 0.0]))
    return [friendly, *(at_angle(rng, n, rng.uniform(0.2, 1.4)) for n in (2, 2, 3, 12))]


def wide_angles(rng: Generator) -> Cases:
    """Finds right and obtuse angles."""
    friendly = [(np.array([1.0, -1.0]), np.array(y)) for y in ([2.0, 2.0], [0.0, 3.0])]
    nowhere_positive = (np.array([-3.0, 0.0]), np.array([0.0, -2.0]))
    return [*friendly, nowhere_positive, *(at_angle(rng, n, rng.uniform(1.8, 3)) for n in (2, 3, 7))]


def parallel_vectors(rng: Generator) -> Cases:
    """Gives 0 or π for parallel vectors, and tells them from nearly parallel ones."""
    cases = [(np.array([2.0]), np.array([y])) for y in (3.0, -3.0)]
    for entries, factor in OVERSHOOTING:
        x = np.array(entries) * 2.0 ** rng.integers(0, 3)  # a power of two changes no rounding
        cases += [(x, factor * x), (x, -factor * x)]
    return [*cases, at_angle(rng, 3, 2e-6), at_angle(rng, 4, np.pi - 2e-6)]


def extreme_lengths(rng: Generator) -> Cases:
    """Works for very short and very long vectors."""
    x, y = at_angle(rng, 4, rng.uniform(0.2, 1.4))
    return [(scale * x, scale * y) for scale in kit.SCALES]


def zero_vector(rng: Generator) -> Cases:
    """Raises ValueError if either vector is zero."""
    x = kit.whole(rng, 2).astype(float)
    return [(np.zeros(2), x), (x, np.zeros(2)), (np.zeros(3), np.zeros(3))]


def integers(rng: Generator) -> Cases:
    return [(np.array([1, 2, 2]), np.array([rng.integers(3, 9), 1, 2])), (np.array([3, 4]), np.array([2, 1]))]


def not_clipped(x: Vector, y: Vector) -> float:
    """Parallel vectors have no result: rounding pushes their cosine just past ±1, where arccos fails."""
    angle_between(x, y)  # refuses a zero vector
    return np.arccos(x @ y / (np.linalg.norm(x) * np.linalg.norm(y)))


def in_degrees(x: Vector, y: Vector) -> float:
    """The angle is in degrees; it should be in radians."""
    return np.degrees(angle_between(x, y))


def always_acute(x: Vector, y: Vector) -> float:
    """An obtuse angle φ comes back as π − φ. The sign of the inner product is what tells the two apart."""
    return min(angle_between(x, y), angle_between(x, -y))


def returns_cosine(x: Vector, y: Vector) -> float:
    """The result is the cosine of the angle, not the angle itself."""
    return np.cos(angle_between(x, y))


def zero_accepted(x: Vector, y: Vector) -> float:
    """A zero vector does not raise ValueError. Test the length of each vector before you divide by it."""
    return angle_between(x, y) if x.any() and y.any() else np.nan


suite = Suite(
    reference=angle_between,
    check=is_angle,
    groups=[
        Group(acute_angles, weight=3),
        Group(wide_angles, weight=2),
        Group(parallel_vectors, weight=2),
        Group(extreme_lengths),
        Group(zero_vector, raises=ValueError),
    ],
    integers=integers,
    mistakes=[not_clipped, in_degrees, always_acute, returns_cosine, zero_accepted],
    figure=_figures.angle_between,
)
