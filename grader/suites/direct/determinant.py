"""The determinant by elimination."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector, mistake
from grader.suites.direct import _figures, _pivoting
from grader.suites.direct._pivoting import PivotRule, first_nonzero, largest, topmost
from reference.factorizations import determinant


def check(got: object, A: Matrix) -> Measures:
    det, cond = kit.read_number(got), np.linalg.cond(A)
    if cond < 1e12:
        # NumPy's `det` goes through a logarithm, which costs it two digits at 1e±100.
        yield kit.close(det, determinant(A), kit.rounding(len(A), cond), "The result should be det A")
    else:
        claim, formula = "A is singular, so det A should be 0", "its ratio to the product of the row norms"
        scale = np.linalg.norm(A, axis=1).prod()
        yield kit.close(det, 0, kit.rounding(len(A)), claim, scale=scale, formula=formula)


def everyday(rng: Generator) -> Cases:
    """Finds positive and negative determinants of small matrices."""
    matrices = [
        _pivoting.friendly(rng, 2),
        _pivoting.friendly(rng, 3),
        kit.dominant(rng, 4),
        kit.dominant(rng, 5),
    ]
    # One swap of distant rows, two that share a row, and two that do not tell wrong rules for the sign apart.
    far = np.array([[2.0, 1, 3], [1, 3, 1], [4, 1, 1]])
    two_pairs = np.array([[2.0, 5, 1, 1], [4, 1, 1, 2], [1, 1, 2, 5], [1, 2, 4, 1]])
    both_signs = [M for A in matrices for M in (A, np.vstack([-A[:1], A[1:]]))]
    return [(A,) for A in (far, far[[0, 2, 1]], two_pairs, *both_signs)]


def swaps(rng: Generator) -> Cases:
    """Gets sign and size right when zero or tiny pivots call for one swap or several."""
    shuffled = [kit.dominant(rng, len(rows))[rows] for rows in ([1, 2, 0], [2, 1, 0], [1, 0, 3, 2])]
    two_tiny = np.array(
        [[1e-13, 1.3, 0.7, 2.1], [2e-13, -0.9, 1.9, 0.3], [1.1, 0.6, -1.7, 0.8], [1.7, 2.3, 0.4, -1.2]]
    )
    return [(A,) for A in (two_tiny, *shuffled, *_pivoting.needing_pivots(rng)[2:], _pivoting.piling_up(rng))]


def singular(rng: Generator) -> Cases:
    """Returns 0, up to rounding, for a singular matrix."""
    dependent = [np.array([[1.0, 2], [2, 4]]), np.arange(1.0, 10).reshape(3, 3), kit.of_rank(rng, 5, 4)]
    return [(A,) for A in (*_pivoting.singular_matrices(rng)[:4], *dependent)]


def extreme_matrices(rng: Generator) -> Cases:
    """Handles a 1×1 matrix, an ill-conditioned one, and entries that are all very small or very large."""
    return [(A,) for A in (-np.abs(kit.entries(rng, 1, 1)), *_pivoting.extreme(rng))]


def large(rng: Generator) -> Cases:
    """Handles a 30×30 matrix, which takes O(N³) operations by elimination and 30! by minors."""
    return [(kit.dominant(rng, 30) / 40,)]


def integers(rng: Generator) -> Cases:
    return [(A,) for A in (*_pivoting.of_integers(rng), kit.whole_spd(rng, 5))]


def pivots_of(A: Matrix, rule: PivotRule = largest) -> tuple[Vector, int]:
    """The pivots, and the number of swaps."""
    U, count = np.array(A, dtype=float), 0
    for k in range(len(U)):
        p = k + rule(U[k:, k])
        U[[k, p]], count = U[[p, k]], count + (p != k)
        if U[k:, k].any():
            U[k + 1 :] -= np.outer(U[k + 1 :, k] / U[k, k], U[k])
    return np.diag(U), count


def swaps_not_counted(A: Matrix) -> float:
    """The result is the bare product of the pivots. Each swap of two rows changes a determinant's sign."""
    return float(pivots_of(A)[0].prod())


def sign_set_once(A: Matrix) -> float:
    """The sign changes at the first swap only. A second swap has to change it back."""
    pivots, count = pivots_of(A)
    return float(pivots.prod() * (-1 if count else 1))


@mistake(unstable=True)
def no_pivoting(A: Matrix) -> float:
    """The rows are never swapped, so a zero pivot stops the elimination and a tiny one ruins its accuracy."""
    return float(pivots_of(A, topmost)[0].prod())


@mistake(unstable=True)
def swaps_only_on_zero(A: Matrix) -> float:
    """Rows are swapped only when the pivot is zero. A tiny pivot is as harmful: always take the largest."""
    pivots, count = pivots_of(A, first_nonzero)
    return float(pivots.prod() * (-1) ** count)


def absolute_threshold(A: Matrix) -> float:
    """A regular matrix of tiny entries gets the determinant 0. Do not round, and compare pivots with 0."""
    return determinant(A) if np.abs(A).max() > 1e-12 else 0.0


@mistake(limit="time")
def expansion_by_minors(A: Matrix) -> float:
    """Small matrices come out right, but 30×30 takes too long, as it does by minors. Use elimination."""
    if len(A) < 8:
        return determinant(A)
    return sum((-1) ** j * A[0, j] * expansion_by_minors(np.delete(A[1:], j, 1)) for j in range(len(A)))


suite = Suite(
    reference=determinant,
    check=check,
    groups=[
        Group(everyday, weight=3),
        Group(swaps, weight=2),
        Group(singular),
        Group(extreme_matrices),
        Group(large, weight=3, cost=True, seconds=1),
    ],
    integers=integers,
    mistakes=[
        swaps_not_counted,
        sign_set_once,
        no_pivoting,
        swaps_only_on_zero,
        absolute_threshold,
        expansion_by_minors,
    ],
    figure=_figures.determinant,
)
