"""What the two suites for an SVD share: its check, and the mistakes that both can show."""

import numpy as np

from grader import kit
from grader.kit import Matrix, Measure, Measures, Vector, mistake
from reference.singular_decomposition import svd

Factors = tuple[Matrix, Vector, Matrix]
ALLOWED = 1e-7  # going through A*A costs ε·cond², which is 2e-10 at the promised 1e3


def is_svd(got: object, A: Matrix) -> Measures:
    m, n = A.shape
    U, s, V = kit.read_parts(got, U=(m, m), s=(n,), V=(n, n))
    right = np.linalg.svd(A, compute_uv=False)
    s = np.where(np.abs(s) <= 1e-6 * right[0], 0, s)  # the root of a rounding error is as large as 1e-8
    yield kit.close(np.sort(s)[::-1], right, ALLOWED, "s should hold the singular values of A")
    rise = kit.relative(float(np.diff(s).max(initial=0)), right[0])
    yield Measure("s should be in descending order", "its largest rise, relative to σ₁,", rise, ALLOWED)
    yield kit.orthonormal(V, "V", ALLOWED)
    yield kit.orthonormal(U, "U", ALLOWED)
    yield kit.reproduces(U[:, :n] * s @ V.T, A, "USV* = A", ALLOWED)


def reordered(factors: Factors, order: Vector) -> Factors:
    U, s, V = factors
    return np.hstack([U[:, order], U[:, len(s) :]]), s[order], V[:, order]


def sort_values(factors: Factors, A: Matrix) -> Factors:
    return reordered(factors, np.argsort(-factors[1]))


def transpose_v(factors: Factors, A: Matrix) -> Factors:
    U, s, V = factors
    return U, s, V.T


def match_signs(factors: Factors, A: Matrix) -> Factors:
    U, s, V = factors
    signs = np.ones(len(U))
    signs[: len(s)] = np.where(np.diag(U.T @ A @ V) < 0, -1, 1)
    return U * signs, s, V


@mistake(undo=sort_values)
def unsorted(A: Matrix) -> Factors:
    """The factors are right, but s is not descending. Reorder s, and the columns of U and V along with it."""
    return reordered(svd(A), np.arange(A.shape[1])[::-1])


@mistake(undo=transpose_v)
def returns_v_transposed(A: Matrix) -> Factors:
    """The third result is V*, as in NumPy's own svd. Return V, which has the vectors as its columns."""
    return transpose_v(svd(A), A)


@mistake(undo=match_signs)
def unmatched_signs(A: Matrix) -> Factors:
    """Some columns of U have the wrong sign for those of V. Once vₖ is chosen, Avₖ = σₖuₖ fixes uₖ."""
    _, s, V = svd(A)
    return np.linalg.eigh(A @ A.T)[1][:, ::-1], s, V
