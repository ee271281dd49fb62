"""Tridiagonal systems in O(N) operations."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Measure, Measures, Suite, Vector, mistake
from grader.suites.direct import _figures
from reference.elimination import tridiagonal_solve

System = tuple[Vector, Vector, Vector, Vector]


def check(got: object, lower: Vector, diag: Vector, upper: Vector, b: Vector) -> Measures:
    """In the maximum norm, so that one wrong row among many shows. A row has three terms whatever N is."""
    x = kit.read_array(got, b.shape, "x")
    residual = b - diag * x
    residual[1:] -= lower * x[:-1]
    residual[:-1] -= upper * x[1:]
    error = kit.relative(np.abs(residual).max(), np.abs(diag).max() * np.abs(x).max() + np.abs(b).max())
    yield Measure("x should solve Ax = b", "the relative residual", error, kit.rounding(10))


def system(rng: Generator, n: int, scale: float = 1) -> System:
    """Strictly dominant by rows and by columns."""
    lower, diag, upper, b = scale * kit.entries(rng, 4, n)
    return lower[1:], diag + 4 * scale * np.sign(diag), upper[1:], b


def whole_system(rng: Generator, n: int) -> System:
    diag = rng.integers(7, 10, n) * kit.whole(rng, n, top=1)
    return kit.whole(rng, n - 1, top=2), diag, 3 * kit.whole(rng, n - 1, top=1), kit.whole(rng, n)


def everyday(rng: Generator) -> Cases:
    """Solves tridiagonal systems that are not symmetric."""
    return [kit.as_floats(*whole_system(rng, 3)), *(system(rng, n) for n in (4, 7, 20))]


def special_systems(rng: Generator) -> Cases:
    """Solves systems of size 1 and 2, with zeros, barely dominant, or with very small or large entries."""
    lower, diag, upper, b = system(rng, 5)
    gaps, ones = np.array([1, 0, 1, 0]), np.ones(29)
    return [
        *(system(rng, n) for n in (1, 2)),
        (lower * gaps, diag, upper * gaps[::-1], b),
        (0 * lower, diag, 0 * upper, b),
        (0 * lower, diag, upper, b),
        (lower, diag, 0 * upper, b),
        (lower, diag, upper, b * [0, 0, 1, 0, 0]),
        (-ones, np.full(30, 2.001), -ones, kit.entries(rng, 30)),
        *(system(rng, 4, scale) for scale in kit.SCALES),
    ]


def large(rng: Generator) -> Cases:
    """Solves 100,000 equations in O(N) time and memory."""
    code = f"""
        rng = np.random.default_rng({rng.integers(1000)})
        lower, upper = rng.uniform(-1, 1, (2, 99_999))
        diag, b = rng.uniform(3, 4, (2, 100_000))
    """
    return [kit.from_code(code, "lower", "diag", "upper", "b")]


def integers(rng: Generator) -> Cases:
    return [whole_system(rng, n) for n in (3, 5)]


def diagonals_exchanged(lower: Vector, diag: Vector, upper: Vector, b: Vector) -> Vector:
    """`lower` and `upper` are exchanged, so x solves the transposed system."""
    return tridiagonal_solve(upper, diag, lower, b)


def off_diagonal_signs(lower: Vector, diag: Vector, upper: Vector, b: Vector) -> Vector:
    """x solves the system with −upper in place of upper. Check the signs of the terms that hold `upper`."""
    return tridiagonal_solve(lower, diag, -upper, b)


def diagonal_not_updated(lower: Vector, diag: Vector, upper: Vector, b: Vector) -> Vector:
    """The original diagonal serves as the pivots, but each elimination step changes the next one."""
    return tridiagonal_solve(lower, diag + np.append(0, lower * upper / diag[:-1]), upper, b)


@mistake(limit="memory")
def dense_matrix(lower: Vector, diag: Vector, upper: Vector, b: Vector) -> Vector:
    """Small systems are solved, but a large one runs out of memory. Keep vectors only, no N×N matrix."""
    return np.linalg.solve(np.diag(lower, -1) + np.diag(diag) + np.diag(upper, 1), b)


@mistake(limit="time")
def quadratic_work(lower: Vector, diag: Vector, upper: Vector, b: Vector) -> Vector:
    """Small systems are solved, but a large one takes too long. No step should sum or copy a whole vector."""
    x = tridiagonal_solve(lower, diag, upper, b)
    return np.array([sum(x[j] * (j == k) for j in range(len(x))) for k in range(len(x))])


suite = Suite(
    reference=tridiagonal_solve,
    check=check,
    groups=[
        Group(everyday, weight=4),
        Group(special_systems, weight=2),
        Group(large, weight=3, cost=True, seconds=3),
    ],
    integers=integers,
    mistakes=[diagonals_exchanged, off_diagonal_signs, diagonal_not_updated, dense_matrix, quadratic_work],
    figure=_figures.tridiagonal_solve,
)
