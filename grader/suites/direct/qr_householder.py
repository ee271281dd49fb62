"""QR factorization by Householder reflections."""

from collections.abc import Callable

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector, mistake
from grader.kit.reading import NotFinite
from grader.suites.direct import _figures, _pivoting
from reference.qr_factorizations import qr_householder

Factors = tuple[Matrix, Matrix]


def check(got: object, A: Matrix) -> Measures:
    try:
        Q, R = kit.read_parts(got, Q=(len(A), len(A)), R=A.shape)
    except NotFinite as error:  # too many bugs give NaN throughout for a diagnosis, so this only points
        raise NotFinite(f"{error} Can u be 0? It can if τ and a₁ have opposite signs and cancel.") from error
    yield kit.orthonormal(Q, "Q")
    yield kit.upper_triangular(R, "R")
    yield kit.reproduces(Q @ R, A, "QR = A")


def starting_with(rng: Generator, column: Vector, step: int = 0) -> Matrix:
    """Square and well conditioned. The reflection of this step meets this column."""
    block = kit.conditioned(rng, len(column))
    Q, R = np.linalg.qr(np.column_stack([column, block[:, 1:]]))[0], kit.upper(rng, len(column))
    A = kit.upper(rng, len(column) + step)
    A[step:, step:] = np.column_stack([column, (Q @ R)[:, 1:]])
    return A


def everyday(rng: Generator) -> Cases:
    """Factors well-conditioned square matrices."""
    friendly = [_pivoting.friendly(rng, n) for n in (2, 3)]
    # With a fixed sign of τ, the sign of det A decides whether the last u is 0. Both signs make that show.
    mirrored = [np.vstack([A[:-1], -A[-1:]]) for A in friendly]
    return [(A,) for A in (*friendly, *mirrored, *(kit.conditioned(rng, n) for n in (4, 10)))]


def tall(rng: Generator) -> Cases:
    """Factors matrices with more rows than columns."""
    return [(kit.conditioned(rng, size),) for size in [(2, 1), (3, 2), (5, 1), (12, 4)]]


def ill_conditioned(rng: Generator) -> Cases:
    """Keeps Q orthogonal when the columns of A are nearly dependent."""
    return [(kit.conditioned(rng, n, cond=1e12),) for n in (4, 6, 9, (7, 4))]


def zero_leading_entry(rng: Generator) -> Cases:
    """Reflects a column whose leading entry is 0."""
    drawn = [starting_with(rng, np.append(0, kit.entries(rng, 2)), step) for step in (0, 2)]
    return [(A,) for A in (np.array([[0.0, 1], [2, 3]]), *drawn)]


def nearly_cleared(rng: Generator) -> Cases:
    """Stays accurate when a column is already tiny below the diagonal."""
    columns = [np.append(sign, 1e-9 * kit.entries(rng, n)) for sign in (1, -1) for n in (1, 3)]
    # The first reflection changes the sign of A[1, 1].
    late = np.array([[3.0, 2, 1], [4, 1, 2], [0, 1e-9, 3]])
    return [*((starting_with(rng, column),) for column in columns), (late,)]


def special_matrices(rng: Generator) -> Cases:
    """Factors 1×1, triangular and sparse matrices, and those with very small or very large entries."""
    scaled = [scale * kit.conditioned(rng, 3) for scale in kit.SCALES]
    tiny = [1e-20 * starting_with(rng, np.array([sign, 0, 0])) for sign in (1, -1)]
    triangular = [kit.entries(rng, 1, 1), np.eye(2), -np.eye(3), kit.upper(rng, 4)]
    # These only look cleared: a zero hides an entry or is filled in, or the entries add up to 0.
    sparse = [np.array([[2.0, 1, 1], [0, 3, 1], [-1, 0, 2]]), np.array([[2.0, 1, 0], [1, 3, 1], [-1, 1, 4]])]
    return [(A,) for A in (*triangular, *sparse, *scaled, *tiny)]


def integers(rng: Generator) -> Cases:
    return [(A,) for A in _pivoting.of_integers(rng)]


def reflect(A: Matrix, sign: Callable[[float], float], steps: int, *, skip_zero: bool = True) -> Factors:
    Q, R = np.eye(len(A)), np.array(A, dtype=float)
    for k in range(steps):
        u = np.append(np.zeros(k), R[k:, k])
        u[k] += sign(u[k]) * np.linalg.norm(u)
        if u.any() or not skip_zero:
            H = np.eye(len(A)) - 2 * np.outer(u, u) / (u @ u)
            Q, R = Q @ H, H @ R
    return Q, R


def first_uncleared(symptom: Callable[[Matrix, int], bool]) -> Callable[[Factors, Matrix], Factors]:
    """An `undo` for an orthogonal Q. `symptom` gets Q*A/‖A‖, and its first column that is not cleared."""

    def undo(factors: Factors, A: Matrix) -> Factors:
        T = factors[0].T @ A / kit.norm(A)
        columns = np.flatnonzero(np.abs(np.tril(T, -1)).max(axis=0) > kit.rounding(1) / 2)
        fits = kit.orthonormal(factors[0], "Q").passed and columns.size and symptom(T, columns[0])
        return qr_householder(A) if fits else factors

    return undo


@mistake(undo=lambda factors, A: (factors[0].T, factors[1]))
def q_transposed(A: Matrix) -> Factors:
    """Q is transposed. The product of the reflections that turns A into R is Q*, not Q."""
    Q, R = qr_householder(A)
    return Q.T, R


@mistake(undo=first_uncleared(lambda T, k: abs(T[k, k]) < 1e-14 and np.abs(T[k:, k]).max() > 1e-3))
def sign_of_zero(A: Matrix) -> Factors:
    """A column whose leading entry is 0 is not cleared. `np.sign(0)` is 0, but τ has to be ‖a‖ or −‖a‖."""
    return reflect(A, np.sign, A.shape[1])


@mistake(undo=first_uncleared(lambda T, k: np.abs(T[k + 1 :, k]).max() < 1e-7 and abs(T[k, k]) > 1e-3))
def cancelling_sign(A: Matrix) -> Factors:
    """A column that is nearly cleared stays so.

    That happens when τ and a₁ have opposite signs and cancel, or when such a column is skipped.
    """
    return reflect(A, lambda first: -1 if first >= 0 else 1, A.shape[1])


def always_plus(A: Matrix) -> Factors:
    """A column with nothing left to clear gives NaN, as it does when τ and a₁ cancel and leave u = 0.

    τ has to follow the sign of a₁.
    """
    return reflect(A, lambda first: 1, A.shape[1], skip_zero=False)


def always_minus(A: Matrix) -> Factors:
    """A column with nothing left to clear gives NaN, as it does when τ and a₁ cancel and leave u = 0.

    τ has to follow the sign of a₁.
    """
    return reflect(A, lambda first: -1, A.shape[1], skip_zero=False)


@mistake(undo=first_uncleared(lambda T, k: k == T.shape[1] - 1 and np.abs(T[k + 1 :, k]).max() > 1e-7))
def last_column_skipped(A: Matrix) -> Factors:
    """The last column of a tall matrix is not cleared. It too has entries below the diagonal."""
    return reflect(A, lambda first: 1 if first >= 0 else -1, A.shape[1] - 1)


@mistake(unstable=True)
def gram_schmidt(A: Matrix) -> Factors:
    """Q is far from orthogonal when A is ill-conditioned, as it is with Gram-Schmidt. Use reflections."""
    Q = np.array(A, dtype=float)
    for k in range(A.shape[1]):
        Q[:, k] -= Q[:, :k] @ (A[:, k] @ Q[:, :k])
        Q[:, k] /= np.linalg.norm(Q[:, k])
    return Q, np.triu(Q.T @ A)


@mistake(unstable=True)
def completed_gram_schmidt(A: Matrix) -> Factors:
    """Q is far from orthogonal when A is ill-conditioned, as it is with Gram-Schmidt. Use reflections."""
    Q = np.hstack([gram_schmidt(A)[0], qr_householder(A)[0][:, A.shape[1] :]])
    return Q, np.triu(Q.T @ A)


suite = Suite(
    reference=qr_householder,
    check=check,
    groups=[
        Group(everyday, weight=3),
        Group(tall, weight=2),
        Group(ill_conditioned, weight=2),
        Group(zero_leading_entry),
        Group(nearly_cleared),
        Group(special_matrices),
    ],
    integers=integers,
    mistakes=[
        q_transposed,
        sign_of_zero,
        cancelling_sign,
        always_plus,
        always_minus,
        last_column_skipped,
        gram_schmidt,
        completed_gram_schmidt,
    ],
    figure=_figures.qr_householder,
)
