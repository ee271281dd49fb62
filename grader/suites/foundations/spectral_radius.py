"""The spectral radius."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite
from grader.suites.foundations import _figures
from grader.suites.foundations._norms import equals
from reference.norms import spectral_radius


def is_radius(got: object, A: Matrix) -> Measures:
    # An eigenvalue's error is that of A times the eigenvectors' condition number, which is 5 in most cases.
    return equals(got, spectral_radius(A), "ρ(A)", kit.rounding(len(A), 25), scale=kit.norm(A))


def led_by(rng: Generator, dominant: complex, others: int) -> Matrix:
    """Not normal. Its other eigenvalues are real, the first of them positive, and at most 2 in size."""
    rest = rng.uniform(1.2, 2, others) * (-1) ** np.arange(others)
    return kit.not_normal(rng, [dominant * rng.uniform(1, 1.3), *rest])


def everyday(rng: Generator) -> Cases:
    """Finds ρ(A) when the dominant eigenvalue is positive."""
    friendly = np.array([[1.0, 4.0], [1.0, 1.0]]) + rng.integers(0, 5) * np.eye(2)
    return [(A,) for A in (friendly, kit.spd(rng, 4), *(led_by(rng, 3, others) for others in (2, 4, 9)))]


def negative_eigenvalues(rng: Generator) -> Cases:
    """Finds ρ(A) when the dominant eigenvalue is negative."""
    diagonal = [np.diag(np.roll([-5.0, 2, 3], shift)) for shift in range(3)]
    return [(A,) for A in (*diagonal, led_by(rng, -3, 3), -kit.spd(rng, 3))]


def complex_eigenvalues(rng: Generator) -> Cases:
    """Finds ρ(A) when the dominant eigenvalues are complex."""
    friendly = np.array([[3.0, -4.0], [4.0, 3.0]])
    drawn = [led_by(rng, 0.5 + 3j, 2), led_by(rng, -2 + 2j, 4)]
    return [(A,) for A in (friendly, *drawn, 1e-20 * friendly)]


def special_matrices(rng: Generator) -> Cases:
    """Copes with a single entry, zeros, eigenvalues that are all 0, and very small or large entries."""
    scaled = [scale * led_by(rng, 3, 2) for scale in kit.SCALES]
    sparse = [np.zeros((2, 2)), 3 * np.eye(2, k=1), np.array([[1.0, 0, 4], [0, 2, 0], [1, 0, 1]])]
    return [(A,) for A in (rng.uniform(2, 9, (1, 1)), *sparse, *scaled)]


def integers(rng: Generator) -> Cases:
    return [(np.array([[1, 2], [3, 4]]),), (np.abs(kit.whole(rng, 3, 3)),)]


def no_abs(A: Matrix) -> float:
    """This is the largest eigenvalue. ρ(A) is the largest absolute value of an eigenvalue."""
    return np.linalg.eigvals(A).max()


def abs_too_late(A: Matrix) -> float:
    """The largest eigenvalue is picked before the absolute value is taken. Take that of each one first."""
    return abs(no_abs(A))


def real_parts(A: Matrix) -> float:
    """The imaginary parts are dropped. A real matrix can have complex eigenvalues, and |a + bi| needs b."""
    return np.abs(np.linalg.eigvals(A).real).max()


def assumes_symmetry(A: Matrix) -> float:
    """A is treated as symmetric. `eigh` and `eigvalsh` read only one triangle of a matrix."""
    return np.abs(np.linalg.eigvalsh(A)).max()


def returns_norm(A: Matrix) -> float:
    """This is the spectral norm, which comes from A*A. ρ(A) comes from the eigenvalues of A itself."""
    return float(np.linalg.norm(A, 2))


suite = Suite(
    reference=spectral_radius,
    check=is_radius,
    groups=[
        Group(everyday, weight=3),
        Group(negative_eigenvalues, weight=2),
        Group(complex_eigenvalues, weight=2),
        Group(special_matrices),
    ],
    integers=integers,
    mistakes=[no_abs, abs_too_late, real_parts, assumes_symmetry, returns_norm],
    may_use=["eig"],
    figure=_figures.spectral_radius,
)
