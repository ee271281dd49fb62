"""The bound of the perturbation lemma."""

import numpy as np
from numpy.linalg import cond, inv, norm

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.foundations import _figures
from grader.suites.foundations._norms import equals
from reference.conditioning import perturbation_bound


def is_bound(got: object, A: Matrix, b: Vector, db: Vector) -> Measures:
    # The condition number may come from A*A, with a relative error of ε·cond².
    return equals(got, perturbation_bound(A, b, db), "The bound", kit.rounding(len(A), cond(A) ** 2))


def perturbed(rng: Generator, A: Matrix, size: float = 1e-2) -> tuple[Matrix, Vector, Vector]:
    return A, 3 * kit.entries(rng, len(A)), size * kit.entries(rng, len(A))


def everyday(rng: Generator) -> Cases:
    """Bounds the relative error of the solution."""
    friendly = (kit.whole_regular(rng, 2).astype(float), np.array([30.0, 40.0]), np.array([1.0, -1.0]))
    matrices = [kit.spd(rng, 3), *(kit.conditioned(rng, n, rng.uniform(5, 50)) for n in (2, 4, 9))]
    return [friendly, *(perturbed(rng, A) for A in matrices)]


def special_systems(rng: Generator) -> Cases:
    """Copes with one unknown, any size of db, a large condition number, and very small or large entries."""
    A, b, db = perturbed(rng, kit.conditioned(rng, 3))
    cases = [(scale * A, scale * b, scale * db) for scale in kit.SCALES]
    cases += [perturbed(rng, A, size) for size in (0, 1e-13, 50)]
    cases.append((kit.with_spectrum(rng, [-5, 1, 3]), b * [0, 1, 1], db * [1, 0, 1]))
    return [*cases, perturbed(rng, kit.entries(rng, 1, 1)), perturbed(rng, kit.conditioned(rng, 5, cond=900))]


def integers(rng: Generator) -> Cases:
    return [(kit.whole_regular(rng, n), 7 * kit.whole(rng, n), kit.whole(rng, n, top=2)) for n in (2, 3)]


def absolute_error(A: Matrix, b: Vector, db: Vector) -> float:
    """This is ‖A⁻¹‖·‖Δb‖, which bounds the absolute error ‖Δx‖. The lemma bounds the relative error."""
    return float(norm(inv(A), 2) * norm(db))


def absolute_perturbation(A: Matrix, b: Vector, db: Vector) -> float:
    """The condition number multiplies ‖Δb‖ itself. It should multiply the relative change of b."""
    return cond(A) * norm(db)


def actual_error(A: Matrix, b: Vector, db: Vector) -> float:
    """This is the actual error for this one Δb. The bound covers every Δb of that length."""
    return float(norm(inv(A) @ db) / norm(inv(A) @ b))


def frobenius_norm(A: Matrix, b: Vector, db: Vector) -> float:
    """The condition number is taken in the Frobenius norm, np.linalg.norm's default. Use the 2-norm."""
    return cond(A, "fro") * norm(db) / norm(b)


def eigenvalue_ratio(A: Matrix, b: Vector, db: Vector) -> float:
    """The ratio of A's extreme eigenvalues stands for cond A, which will do for symmetric A, not for all."""
    sizes = np.abs(np.linalg.eigvals(A))
    return sizes.max() / sizes.min() * norm(db) / norm(b)


suite = Suite(
    reference=perturbation_bound,
    check=is_bound,
    groups=[Group(everyday, weight=3), Group(special_systems)],
    integers=integers,
    mistakes=[absolute_error, absolute_perturbation, actual_error, frobenius_norm, eigenvalue_ratio],
    may_use=kit.ALL_LINALG,
    figure=_figures.perturbation_bound,
)
