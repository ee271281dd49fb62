"""The definiteness of a symmetric matrix."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite, Vector
from grader.suites.foundations import _figures
from reference.matrix_classes import definiteness

CLASSES = (
    "positive definite",
    "positive semidefinite",
    "negative definite",
    "negative semidefinite",
    "indefinite",
)


def names_class(got: object, A: Matrix) -> None:
    word, right = kit.read_word(got, CLASSES), definiteness(A)
    if word != right:
        values = np.linalg.eigvalsh(A)
        raise kit.Wrong(
            f"A is {right}, not {word}. Its eigenvalues run from {values[0]:.3g} to {values[-1]:.3g}, "
            f"and one within {1e-10 * np.abs(values).max():.1e} of 0 counts as 0."
        )


def with_negatives(*matrices: Matrix) -> Cases:
    return [(signed,) for A in matrices for signed in (A, 0 - A)]


def everyday(rng: Generator) -> Cases:
    """Tells positive definite, negative definite and indefinite matrices apart."""
    small, mixed = kit.whole_spd(rng, 2).astype(float), kit.whole_spd(rng, 3).astype(float)
    mixed[1, 1] *= -1
    return with_negatives(small, mixed, kit.spd(rng, 3), kit.spd(rng, 8))


def misleading_entries(rng: Generator) -> Cases:
    """Is not misled by the signs of the diagonal or of the determinant."""
    a = float(rng.integers(1, 6))
    # Both have a positive diagonal. The second has two negative eigenvalues, and so a positive determinant.
    matrices = [(a + 2) * np.ones((n, n)) - 2 * np.eye(n) for n in (2, 3)]
    return [*with_negatives(*matrices), (np.array([[0, a], [a, 0]]),), (np.diag([a, 0, -1]),)]


def semidefinite(rng: Generator) -> Cases:
    """Counts an eigenvalue as 0 if it is 0, or within 1e-10·ρ(A) of it."""
    # Planted, so that the sign of the noise is the same for every eigenvalue routine.
    noisy = [kit.with_spectrum(rng, values) for values in ([3, 1e-11], [4, 2, -1e-11, 1e-13])]
    return with_negatives(np.diag([2.0, 0, 1]), np.diag([0.0, 3]), *noisy)


def extreme_sizes(rng: Generator) -> Cases:
    """Judges an eigenvalue by its size relative to the largest, however small or large the matrix is."""
    slight = [kit.with_spectrum(rng, values) for values in ([3, 2, 1e-8], [3, 2, -1e-8], [3, 1e-6, 1e-6])]
    tiny, huge = 1e-20 * kit.spd(rng, 3), 1e20 * kit.with_spectrum(rng, [3, 2, -1e-11])
    return with_negatives(rng.uniform(1, 5, (1, 1)), *slight, tiny, huge)


def integers(rng: Generator) -> Cases:
    return with_negatives(kit.whole_spd(rng, 3), np.diag([2, -3]))


def by_signs(values: Vector, zero: float) -> str:
    low, high = values.min(), values.max()
    if low > zero or high < -zero:
        return "positive definite" if low > zero else "negative definite"
    if low >= -zero or high <= zero:
        return "positive semidefinite" if low >= -zero else "negative semidefinite"
    return "indefinite"


def by_diagonal(A: Matrix) -> str:
    """The answers follow the signs of the diagonal. A positive diagonal can hide a negative eigenvalue."""
    return by_signs(np.diag(A), 0)


def by_determinant(A: Matrix) -> str:
    """The answers follow the sign of the determinant. That product cannot show each eigenvalue's sign."""
    return by_signs(np.array([A[0, 0], A[0, 0] * np.linalg.det(A)]), 0)


def exact_zero(A: Matrix) -> str:
    """An eigenvalue that is only noise counts as positive or negative. Compare with 1e-10·ρ(A), not 0."""
    return by_signs(np.linalg.eigvalsh(A), 0)


def absolute_threshold(A: Matrix) -> str:
    """What counts as 0 does not follow the size of the matrix. The threshold is 1e-10 times ρ(A)."""
    return by_signs(np.linalg.eigvalsh(A), 1e-10)


def never_definite(A: Matrix) -> str:
    """Definite matrices are called semidefinite. They pass both tests, so try the stricter one first."""
    return definiteness(A).replace(" definite", " semidefinite")


suite = Suite(
    reference=definiteness,
    check=names_class,
    groups=[
        Group(everyday, weight=3),
        Group(misleading_entries, weight=2),
        Group(semidefinite, weight=3),
        Group(extreme_sizes),
    ],
    integers=integers,
    mistakes=[by_diagonal, by_determinant, exact_zero, absolute_threshold, never_definite],
    may_use=["eig"],
    figure=_figures.definiteness,
)
