"""One rotation of Jacobi's eigenvalue method."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, mistake
from grader.suites.eigenvalues import _figures
from reference.spectrum import jacobi_rotation

ALLOWED = 1e-10  # formulas for tan t or sin t that cancel lose three digits on the smallest angle here


def plane_rotation(n: int, p: int, q: int, t: float) -> Matrix:
    Q = np.eye(n)
    Q[np.ix_([p, q], [p, q])] = [[np.cos(t), np.sin(t)], [-np.sin(t), np.cos(t)]]
    return Q


def angle(Q: Matrix, p: int, q: int) -> float:
    return float(np.arctan2(Q[p, q], Q[p, p]))


def check(got: object, A: Matrix, p: int, q: int) -> Measures:
    Q = kit.read_array(got, A.shape, "Q")
    claim = (
        f"Q should have cos t at [{p}, {p}] and [{q}, {q}], sin t at [{p}, {q}], −sin t at [{q}, {p}], "
        "and the identity's entries elsewhere"
    )
    rotation = plane_rotation(len(A), p, q, angle(Q, p, q))
    yield kit.close(Q, rotation, ALLOWED, claim, scale=1, formula="its distance from such a rotation")
    claim = f"Q is a rotation, and should make entry [{p}, {q}] of Q*AQ zero"
    left = Q[:, p] @ A @ Q[:, q]
    yield kit.close(left, 0, ALLOWED, claim, scale=kit.norm(A), formula="that entry over ‖A‖")


def problem(rng: Generator, n: int, p: int, q: int, gap: float, entry: float) -> tuple[Matrix, int, int]:
    """A_qq − A_pp is about `gap` and A_pq about `entry`; a zero is exact."""
    A = np.triu(kit.entries(rng, n, n))
    A[q, q], A[p, q] = A[p, p] + gap * rng.uniform(1, 1.4), entry * rng.uniform(1, 1.4)
    return A + np.triu(A, 1).T, p, q


def everyday(rng: Generator) -> Cases:
    """Zeroes the chosen entry, in any plane and for any signs."""
    plans = [(3, 0, 2, -1, 2), (3, 1, 2, 4, -1), (4, 0, 1, -5, -1), (7, 2, 5, 1, 3)]
    return [(np.array([[1.0, 2], [2, 4]]), 0, 1), *(problem(rng, *plan) for plan in plans)]


def equal_diagonal_entries(rng: Generator) -> Cases:
    """Finds the angle when A[p, p] equals A[q, q]."""
    return [(np.array([[0.0, 3], [3, 0]]), 0, 1), problem(rng, 3, 0, 2, 0, -1), problem(rng, 5, 1, 3, 0, 2)]


def already_zero(rng: Generator) -> Cases:
    """Returns a rotation when A[p, q] is 0 already, also with equal diagonal entries."""
    return [(2 * np.eye(2), 0, 1), *(problem(rng, 4, 1, 2, gap, 0) for gap in (-2, 0, 2))]


def extreme_entries(rng: Generator) -> Cases:
    """Works for a small angle, gap or entry, and for entries that are all very small or very large."""
    scaled = [(scale * problem(rng, n, 0, 1, 2, -1)[0], 0, 1) for scale in kit.SCALES for n in (2, 3)]
    # The tiny entry comes with a tiny gap: its angle is not small, so no formula cancels.
    plans = [(-1, 2e-3), (1, 2e-3), (1e-6, 1), (1e-8, 1e-8)]
    return [*scaled, *(problem(rng, 3, 1, 2, gap, entry) for gap, entry in plans)]


def integers(rng: Generator) -> Cases:
    return [(np.array([[5, -3], [-3, 1]]), 0, 1), (kit.whole_spd(rng, 4) + np.diag([0, 20, 0, 0]), 1, 3)]


@mistake(undo=lambda Q, *_: Q.T)
def turns_the_wrong_way(A: Matrix, p: int, q: int) -> Matrix:
    """The transpose of this Q would be right. Check the sign of the angle, and which sine gets the minus."""
    return jacobi_rotation(A, p, q).T


@mistake(undo=lambda Q, A, p, q: plane_rotation(len(A), p, q, angle(Q, p, q) / 2))
def angle_not_halved(A: Matrix, p: int, q: int) -> Matrix:
    """Q turns twice as far as it should. The formula gives 2t, and Q is built from t."""
    return np.linalg.matrix_power(jacobi_rotation(A, p, q), 2)


def equal_diagonal_skipped(A: Matrix, p: int, q: int) -> Matrix:
    """With equal diagonal entries Q is the identity, though a rotation is needed. np.sign(0) is 0."""
    return np.eye(len(A)) if A[p, p] == A[q, q] else jacobi_rotation(A, p, q)


def zero_over_zero(A: Matrix, p: int, q: int) -> Matrix:
    """The formula breaks down when A[p, q] and the difference of the diagonal entries are both 0."""
    return plane_rotation(len(A), p, q, np.arctan(2 * A[p, q] / (A[q, q] - A[p, p])) / 2)


def absolute_threshold(A: Matrix, p: int, q: int) -> Matrix:
    """A matrix of tiny entries is not rotated at all. Compare A[p, q] with 0, or with A's size."""
    return np.eye(len(A)) if abs(A[p, q]) < 1e-12 else jacobi_rotation(A, p, q)


suite = Suite(
    reference=jacobi_rotation,
    check=check,
    groups=[
        Group(everyday, weight=5),
        Group(equal_diagonal_entries, weight=2),
        Group(already_zero),
        Group(extreme_entries),
    ],
    integers=integers,
    mistakes=[
        turns_the_wrong_way,
        angle_not_halved,
        equal_diagonal_skipped,
        zero_over_zero,
        absolute_threshold,
    ],
    figure=_figures.jacobi_rotation,
)
