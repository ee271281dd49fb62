"""The Moore-Penrose pseudoinverse."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, mistake
from grader.suites.singular_values import _figures, _rank
from grader.suites.singular_values._rank import assemble
from reference.low_rank import pseudoinverse


def is_pseudoinverse(got: object, A: Matrix) -> Measures:
    result, right = kit.read_array(got, A.T.shape, "A⁺"), pseudoinverse(A)
    kit.require(kit.norm(result) <= _rank.TOO_LARGE * kit.norm(right), f"A⁺ {_rank.NOISE}")
    yield kit.close(result, right, 1e-7, "The result should be A⁺ = VS⁺U*")


def everyday(rng: Generator) -> Cases:
    """Inverts square and tall matrices with independent columns."""
    return [(A,) for A in _rank.full_column_rank(rng)]


def wide(rng: Generator) -> Cases:
    """Works when A has more columns than rows."""
    return [(A,) for A in _rank.full_row_rank(rng)]


def low_rank(rng: Generator) -> Cases:
    """Counts singular values that are only rounding noise as 0."""
    return [(A,) for A in _rank.deficient(rng)]


def special_matrices(rng: Generator) -> Cases:
    """Copes with zeros, a single column, equal and small singular values, and very small or large entries."""
    return [(A,) for A in _rank.special(rng)]


def integers(rng: Generator) -> Cases:
    return [(np.array([[3, 0], [4, 5]]),), (kit.whole_regular(rng, (4, 3)),)]


@mistake(unstable=True)
def compares_with_zero(A: Matrix) -> Matrix:
    """Low rank goes wrong. A singular value 0 is computed as noise: invert only those above 1e-6·σ₁."""
    return assemble(A, zero=0)


@mistake(unstable=True)
def inverts_all(A: Matrix) -> Matrix:
    """Low rank goes wrong. A singular value 0 is computed as noise: invert only those above 1e-6·σ₁."""
    return assemble(A, zero=-1)


def absolute_threshold(A: Matrix) -> Matrix:
    """A matrix of tiny entries is treated as zero. The threshold has to be relative to σ₁."""
    return assemble(A, zero=1e-10)


def v_transposed(A: Matrix) -> Matrix:
    """V* stands where V belongs. The third result of np.linalg.svd is V*, not V."""
    return assemble(A, transpose=False)


def transposed(A: Matrix) -> Matrix:
    """This is the transpose of A⁺. Inverting a product reverses the order of its factors."""
    return pseudoinverse(A).T


def assumes_tall(A: Matrix) -> Matrix:
    """An index runs out of range when A is wide. There are only min(M, N) singular values."""
    return pseudoinverse(A) if len(A) >= A.shape[1] else A[A.shape[1]]


suite = Suite(
    reference=pseudoinverse,
    check=is_pseudoinverse,
    groups=[
        Group(everyday, weight=3),
        Group(wide, weight=2),
        Group(low_rank, weight=3),
        Group(special_matrices),
    ],
    integers=integers,
    mistakes=[compares_with_zero, inverts_all, absolute_threshold, v_transposed, transposed, assumes_tall],
    may_use=["svd", "eig"],
    figure=_figures.pseudoinverse,
)
