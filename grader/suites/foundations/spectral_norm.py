"""The matrix norm that the Euclidean norm induces."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite
from grader.suites.foundations import _figures
from grader.suites.foundations._norms import equals
from reference.norms import spectral_norm, spectral_radius


def is_spectral_norm(got: object, A: Matrix) -> Measures:
    return equals(got, float(np.linalg.norm(A, 2)), "‖A‖₂", 1e-12)


def everyday(rng: Generator) -> Cases:
    """Finds the norm of square matrices."""
    friendly = rng.integers(1, 4) * np.array([[3.0, 0.0], [4.0, 5.0]])
    return [(A,) for A in (friendly, -kit.spd(rng, 3), *(kit.conditioned(rng, n) for n in (2, 3, 10)))]


def rectangular(rng: Generator) -> Cases:
    """Finds the norm of tall and wide matrices."""
    friendly = np.array([[1.0, 2.0], [2.0, 0.0], [0.0, 2.0]])
    others = [kit.conditioned(rng, size) for size in [(7, 3), (3, 12), (4, 1), (1, 9)]]
    return [(A,) for A in (friendly, *others)]


def special_matrices(rng: Generator) -> Cases:
    """Copes with a single entry, diagonal and singular matrices, and very small or large entries."""
    diagonal = [np.diag(np.roll([-5.0, 2, 3], shift)) for shift in range(3)]
    singular = [np.zeros((2, 2)), 3 * np.eye(2, k=1), kit.of_rank(rng, 10, 1), kit.of_rank(rng, 12, 2)]
    scaled = [scale * kit.conditioned(rng, 3) for scale in kit.SCALES]
    return [(A,) for A in (-rng.uniform(2, 9, (1, 1)), *diagonal, *singular, *scaled)]


def integers(rng: Generator) -> Cases:
    return [(kit.whole_regular(rng, n),) for n in (2, 3)]


def returns_radius(A: Matrix) -> float:
    """This is ρ(A), which can be smaller than the norm unless A is symmetric. Use the eigenvalues of A*A."""
    return spectral_radius(A)


def no_root(A: Matrix) -> float:
    """This is the largest eigenvalue of A*A. The norm is its square root."""
    return spectral_norm(A) ** 2


def returns_frobenius(A: Matrix) -> float:
    """This is the Frobenius norm, which np.linalg.norm(A) gives. It adds all the eigenvalues of A*A."""
    return float(np.linalg.norm(A))


def entrywise_product(A: Matrix) -> float:
    """The transpose and A are multiplied entry by entry. The matrix product is `@`, not `*`."""
    return np.sqrt(spectral_radius(A.T * A))


def roots_of_all(A: Matrix) -> float:
    """A singular A*A gives no result. Its eigenvalue 0 can come out as −1e-16, which has no real root."""
    return np.sqrt(np.linalg.eigvalsh(A.T @ A)).max()


suite = Suite(
    reference=spectral_norm,
    check=is_spectral_norm,
    groups=[Group(everyday, weight=4), Group(rectangular, weight=3), Group(special_matrices, weight=2)],
    integers=integers,
    mistakes=[returns_radius, no_root, returns_frobenius, entrywise_product, roots_of_all],
    may_use=["eig"],
    figure=_figures.spectral_norm,
)
