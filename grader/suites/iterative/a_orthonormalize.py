"""Gram-Schmidt in the energy product."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite
from grader.suites.iterative import _minimum_figures
from grader.suites.iterative import _subspaces as spaces
from reference.projection_methods import a_orthonormalize


def check(got: object, A: Matrix, S: Matrix) -> Measures:
    claim = "Each column of E should be that of S, made A-orthogonal to the earlier ones and of A-norm 1"
    yield spaces.same_columns(
        kit.read_array(got, S.shape, "E"), a_orthonormalize(A, S), spaces.ALLOWED, claim
    )


def everyday(rng: Generator) -> Cases:
    """Makes the columns A-orthonormal, in their order."""
    friendly = (np.array([[4.0, 2], [2, 2]]), np.array([[1.0, 1], [0, 3]]))
    return [friendly, *((A, S) for A, _, S in spaces.problems(rng, kit.spd, spaces.ORDINARY))]


def edge_cases(rng: Generator) -> Cases:
    """Copes with one column, the whole space, unit vectors, and very small or very large entries."""
    return [(A, S) for A, _, S in spaces.unusual_problems(rng, kit.spd)]


def integers(rng: Generator) -> Cases:
    return [(A, S) for A, _, S in spaces.whole_problems(rng, symmetric=True)]


def _gram_schmidt(
    S: Matrix, product: Matrix, length: Matrix, power: float = 0.5, *, modified: bool = False
) -> Matrix:
    """The coefficients come from the matrix `product`, and the divisors from `length`."""
    E = np.zeros(S.shape)
    for k, s in enumerate(S.T):
        e = s
        for q in E.T[:k]:
            e = e - (q @ product @ (e if modified else s)) * q
        E[:, k] = e / (e @ length @ e) ** power
    return E


def plain_gram_schmidt(A: Matrix, S: Matrix) -> Matrix:
    """The columns are orthonormal in the Euclidean sense: A has no effect. Use ⟨x, y⟩_A throughout."""
    return a_orthonormalize(np.eye(len(A)), S)


def euclidean_product(A: Matrix, S: Matrix) -> Matrix:
    """The norms use A, but the coefficients of the earlier columns are Euclidean products."""
    return _gram_schmidt(S, np.eye(len(A)), A)


def euclidean_norm(A: Matrix, S: Matrix) -> Matrix:
    """The coefficients use A, but each column is divided by its Euclidean length instead of its A-norm."""
    return _gram_schmidt(S, A, np.eye(len(A)))


def euclidean_product_modified(A: Matrix, S: Matrix) -> Matrix:
    """The norms use A, but the coefficients of the earlier columns are Euclidean products."""
    return _gram_schmidt(S, np.eye(len(A)), A, modified=True)


def euclidean_norm_modified(A: Matrix, S: Matrix) -> Matrix:
    """The coefficients use A, but each column is divided by its Euclidean length instead of its A-norm."""
    return _gram_schmidt(S, A, np.eye(len(A)), modified=True)


def missing_root(A: Matrix, S: Matrix) -> Matrix:
    """Each column is divided by ⟨Ae, e⟩, which is the square of its A-norm."""
    return _gram_schmidt(S, A, A, power=1)


def as_rows(A: Matrix, S: Matrix) -> Matrix:
    """The vectors are right, but they are the rows of the result. They should be its columns."""
    return a_orthonormalize(A, S).T


suite = Suite(
    reference=a_orthonormalize,
    check=check,
    groups=[Group(everyday, weight=7), Group(edge_cases, weight=2)],
    integers=integers,
    mistakes=[
        plain_gram_schmidt,
        euclidean_product,
        euclidean_norm,
        euclidean_product_modified,
        euclidean_norm_modified,
        missing_root,
        as_rows,
    ],
    may_use=["triangular"],
    figure=_minimum_figures.a_orthonormalize,
)
