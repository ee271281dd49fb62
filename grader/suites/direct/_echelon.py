"""What the suites on echelon forms share: matrices with known pivots, and a reduction with slips."""

import numpy as np

from grader.kit import Generator, Matrix, whole, whole_regular

ALLOWED = 1e-9  # pivots that are merely nonzero pass, so this leaves room for growth

# Dependent rows that leave a remainder of about 1e-16, even without the last column. They do so with the
# first nonzero pivot or the largest, and whether a row is scaled before it is subtracted or after.
_INEXACT = (
    [[11, -9, -6, 9], [-6, 3, 2, -3], [-9, 6, 4, -6]],
    [[-9, -1, -6, 6], [-5, -2, -4, 3], [-7, 5, -2, 6], [0, 0, 0, 0]],
    [[7, 11, -10, -1], [-7, -11, 10, 1], [-9, -3, 6, 9], [-4, -10, 8, -2]],
    [[5, 1, -7, -4, -2], [-2, 1, -3, -5, 4], [2, -2, 8, 11, -11], [5, -3, 7, 11, 3]],
)


def inexact(rng: Generator) -> list[Matrix]:
    """Only the signs of rows and columns are drawn, since they leave the rounding errors as they are."""
    return [whole(rng, len(M), 1, top=1) * M * whole(rng, len(M[0]), top=1) + 0.0 for M in _INEXACT]


def full_rank(rng: Generator, m: int, n: int) -> Matrix:
    """Integer-typed and wide, with its pivots in the first m columns. It needs no swaps."""
    A = whole(rng, m, n, top=3)
    A[range(m), range(m)] = (3 * m + rng.integers(1, 4, m)) * whole(rng, m, top=1)
    return A


def with_pivots(rng: Generator, m: int, n: int, pivots: list[int]) -> Matrix:
    """An m×n matrix with its pivots in these columns, which an elimination finds without any rounding."""
    R = np.zeros((m, n))
    for row, k in enumerate(pivots):
        R[row, k:] = whole(rng, n - k, top=3)
        R[row, k] = rng.choice([-2, -1, 1, 2])
    # Each row is a multiple of one row of the echelon form, and the multiples are powers of 2.
    rows = np.arange(m) % max(len(pivots), 1)
    return R[rows[::-1]] * whole(rng, m, 1, top=2) + 0.0


def needing_swaps(rng: Generator) -> list[Matrix]:
    """One column more than rows. A zero stands in a pivot's place, above entries of either sign."""
    late = np.array([[1.0, 2, 1, 3], [2, 4, 1, 1], [1, 1, 2, 5]])
    early = [np.array([[0.0, 2, 3], [sign * 4, 1, 2]]) for sign in (1, -1)]
    negative = -np.array([[1.0, 2, 1, 3], [1, 2, 1, 3], [2, 1, 1, 1]])
    return [
        *early,
        late,
        negative,
        np.column_stack([whole_regular(rng, 4, cond=30), whole(rng, 4)]).astype(float),
    ]


def barely_regular() -> Matrix:
    """Its last pivot is 1/2500: small for whole numbers up to 50, and yet far above the threshold."""
    return np.array([[50.0, 1, 0], [0, 50, 1], [1, 0, 0]])


def seemingly_reduced() -> list[Matrix]:
    """Pivots of 1 with entries still above them, and a pivot's column that adds up to 0."""
    return [np.array([[1.0, 2, -1, 3], [0, 1, 2, 1]]), np.array([[2.0, 1, 3], [-2, 3, 1]])]


def reduce_rows(M: Matrix, *, tiny: float = 1e-9, upwards: bool = True, on_diagonal: bool = False) -> Matrix:
    """With `on_diagonal`, a column without a pivot uses up a row all the same."""
    R, r = np.array(M, dtype=float), 0
    for k in range(R.shape[1]):
        found = np.abs(R[r:, k]).max(initial=0) > tiny
        if found:
            p = r + int(np.argmax(np.abs(R[r:, k])))
            R[[r, p]] = R[[p, r]]
            R[r] /= R[r, k]
            others = [i for i in range(0 if upwards else r, len(R)) if i != r]
            R[others] -= np.outer(R[others, k], R[r])
        r += bool(found or on_diagonal)
    return np.where(np.abs(R) > tiny, R, 0)
