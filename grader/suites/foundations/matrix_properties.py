"""Whether a matrix is symmetric, orthogonal or normal."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite
from grader.suites.foundations import _figures
from reference.matrix_classes import matrix_properties

DEFECTS = {"symmetric": "‖A − A*‖", "orthogonal": "‖A*A − I‖", "normal": "‖AA* − A*A‖"}


def defects(A: Matrix) -> list[Matrix]:
    return [A - A.T, A.T @ A - np.eye(len(A)), A @ A.T - A.T @ A]


def names_properties(got: object, A: Matrix) -> None:
    words, right = kit.read_words(got, list(DEFECTS)), matrix_properties(A)
    for name, defect, power in zip(DEFECTS, defects(A), (1, 0, 2), strict=True):
        if (name in words) != (name in right):
            verdict = f"A is {name}, but your set lacks that" if name in right else f"A is not {name}"
            limit = 1e-10 * kit.norm(A) ** power
            raise kit.Wrong(f"{verdict}: {DEFECTS[name]} is {kit.norm(defect):.2g}, against {limit:.1e}.")


def nearly_symmetric(rng: Generator, defect: float) -> Matrix:
    """It misses both symmetry and normality by 0.2 to 0.4 times this much, relative to its size."""
    Q = kit.orthogonal(rng, 3)
    return Q @ (np.diag([1.0, 2, 3]) + defect * np.eye(3, k=2)) @ Q.T


def everyday(rng: Generator) -> Cases:
    """Recognises each combination of the three properties in matrices of whole numbers."""
    cycle = np.roll(np.eye(3), 1, axis=0)
    symmetric = [kit.whole_spd(rng, n).astype(float) for n in (2, 5)]
    only_normal = rng.integers(1, 5) * np.eye(3) + 2 * cycle
    none = np.triu(np.abs(kit.whole(rng, 2, 2)) + 1.0)
    return [(A,) for A in (*symmetric, only_normal, none, cycle, np.eye(2)[::-1])]


def lookalikes(rng: Generator) -> Cases:
    """Is not misled by columns that are only orthogonal or only of length 1, or by a single entry."""
    a = float(rng.integers(2, 6))
    matrices = [[[a, -1], [1, a]], [[1, 0], [0, a]], [[1, 0.6], [0, 0.8]], [[1, a], [0, 1]]]
    matrices += [[[0, -a], [a, 0]], [[0, a], [1, 0]], [[a, a], [-a, -a]], [[-1]], [[a]]]
    corner = np.eye(5)
    corner[4, 3] = a
    far_corner = [[1, 0, 0.6], [0, 1, 0], [0, 0, 0.8]]
    return [(np.array(A, dtype=float),) for A in (*matrices, corner, far_corner)]


def rounding_errors(rng: Generator) -> Cases:
    """Sees a property that holds up to rounding errors."""
    orthogonal = [kit.orthogonal(rng, n) + 5e-14 * kit.entries(rng, n, n) for n in (3, 8)]
    u = kit.orthogonal(rng, 4)[0]
    reflection = np.eye(4) - 2 * np.outer(u, u) + 5e-14 * np.eye(4, k=1)
    return [(A,) for A in (*orthogonal, 3 * orthogonal[0], reflection, nearly_symmetric(rng, 1e-12))]


def thresholds(rng: Generator) -> Cases:
    """Applies the threshold 1e-10 relative to the size of the matrix, however small or large that is."""
    near, off = nearly_symmetric(rng, 1e-12), nearly_symmetric(rng, 1e-7)
    scaled = [scale * A for scale in kit.SCALES for A in (near, off)]
    return [(A,) for A in (off, (1 + 1e-8) * kit.orthogonal(rng, 3), np.zeros((2, 2)), *scaled)]


def integers(rng: Generator) -> Cases:
    return [(kit.whole_spd(rng, 3),), (np.array([[0, -1], [1, 0]]),), (np.array([[1, 2], [3, 4]]),)]


def within(A: Matrix, threshold: float) -> set[str]:
    pairs = zip(DEFECTS, defects(A), strict=True)
    return {name for name, defect in pairs if np.linalg.norm(defect) <= threshold}


def exact_equality(A: Matrix) -> set[str]:
    """A property is missed as soon as rounding disturbs it. Compare with the threshold, not with `==`."""
    return within(A, 0)


def exact_for(A: Matrix, name: str) -> set[str]:
    return matrix_properties(A) - ({name} - within(A, 0))


def exactly_symmetric(A: Matrix) -> set[str]:
    """Symmetry is missed as soon as rounding disturbs it. Compare with the threshold, not with `==`."""
    return exact_for(A, "symmetric")


def exactly_orthogonal(A: Matrix) -> set[str]:
    """Orthogonality is missed as soon as rounding disturbs it. Compare with the threshold, not with `==`."""
    return exact_for(A, "orthogonal")


def exactly_normal(A: Matrix) -> set[str]:
    """Normality is missed as soon as rounding disturbs it. Compare with the threshold, not with `==`."""
    return exact_for(A, "normal")


def absolute_threshold(A: Matrix) -> set[str]:
    """The threshold does not follow the size of A. Scale it by ‖A‖ for symmetric, and by ‖A‖² for normal."""
    return within(A, 1e-10)


def default_allclose(A: Matrix) -> set[str]:
    """The answers are those of np.allclose's own tolerances, which are looser than 1e-10 and partly fixed."""
    sides = [(A, A.T), (A.T @ A, np.eye(len(A))), (A @ A.T, A.T @ A)]
    return {name for name, pair in zip(DEFECTS, sides, strict=True) if np.allclose(*pair)}


def lengths_ignored(A: Matrix) -> set[str]:
    """Orthogonal columns are taken to be enough. In an orthogonal matrix they also have length 1."""
    gram = A.T @ A
    is_diagonal = np.linalg.norm(np.triu(gram, 1)) <= 1e-10
    return matrix_properties(A) | ({"orthogonal"} if is_diagonal else set())


def only_one_property(A: Matrix) -> set[str]:
    """Only the first property that holds is reported. A matrix can have several, so test each one."""
    return set([name for name in DEFECTS if name in matrix_properties(A)][:1])


suite = Suite(
    reference=matrix_properties,
    check=names_properties,
    groups=[
        Group(everyday, weight=4),
        Group(lookalikes, weight=2),
        Group(rounding_errors, weight=2),
        Group(thresholds),
    ],
    integers=integers,
    mistakes=[
        exact_equality,
        exactly_symmetric,
        exactly_orthogonal,
        exactly_normal,
        absolute_threshold,
        default_allclose,
        lengths_ignored,
        only_one_property,
    ],
    figure=_figures.matrix_properties,
)
