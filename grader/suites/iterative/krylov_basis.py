"""An orthonormal basis of a Krylov subspace."""

import numpy as np

from grader import kit
from grader.kit import (
    Case,
    Cases,
    Generator,
    Group,
    Matrix,
    Measures,
    Suite,
    Vector,
    matrix_of,
    mistake,
    operator,
)
from grader.suites.iterative import _minimum_figures
from grader.suites.iterative._krylov import LARGE, Matvec, arnoldi, exact_breakdowns, with_remainder
from grader.suites.iterative._subspaces import same_columns
from reference.krylov import krylov_basis

ALLOWED = 1e-7  # the smallest inexact remainder that is normalised is 1e-6, and amplifies rounding so much
_DIAGONAL = "A = np.diag(np.arange(1.0, 101))\nmatvec = lambda v: A @ v\nv, n = np.ones(100), 25"


def check(got: object, matvec: Matvec, v: Vector, n: int) -> Measures:
    V, expected = kit.read_array(got, (len(v), None), "the basis"), krylov_basis(matvec, v, n)
    has, grade = V.shape[1], expected.shape[1]
    if shared := min(has, grade):
        signs = np.where((V[:, :shared] * expected[:, :shared]).sum(axis=0) < 0, -1, 1)
        claim = "The columns should be orthonormal, and the first k of them should span K_k(A, v)"
        yield same_columns(V[:, :shared] * signs, expected, ALLOWED, claim)
    why = f"n is {n}" if grade == n else f"The Krylov subspaces stop growing at dimension {grade}"
    kit.require(has == grade, f"{why}, so the basis should have {grade} column(s), but it has {has}.")


def asking(problem: tuple[Matrix, Vector], n: int, scale: float = 1) -> tuple[Matvec, Vector, int]:
    return operator(scale * problem[0]), problem[1], n


def everyday(rng: Generator) -> Cases:
    """Builds the basis, for matrices that are not symmetric."""
    friendly = (np.array([[2.0, 1, 0], [0, 3, 1], [1, 0, 1]]), np.array([3.0, 4, 0]))
    return [asking(friendly, 2), *(asking(with_remainder(rng, N), n) for N, n in [(4, 3), (6, 4), (11, 5)])]


def edge_cases(rng: Generator) -> Cases:
    """Copes with one vector, the whole space, and very small or very large entries."""
    A, v = with_remainder(rng, 5)
    scaled = [case for s in kit.SCALES for case in [asking((A, v), 3, s), asking((A, s * v), 3)]]
    return [*(asking(with_remainder(rng, N), n) for N, n in [(1, 1), (3, 1), (4, 4), (13, 13)]), *scaled]


def breakdown(rng: Generator) -> Cases:
    """Ends when the subspaces stop growing, and no sooner."""
    plans = [(5, 1, 0), (6, 3, 0), (9, 5, 0), (4, 2, 1e-12)]
    early = [asking(with_remainder(rng, N, step, remainder), step + 2) for N, step, remainder in plans]
    whole_space, nearly = asking(with_remainder(rng, 3), 5), asking(with_remainder(rng, 4, 1, 1e-6), 2)
    large = asking(with_remainder(rng, 4, 2), 4, 1e20)
    # The remainders are exact and negative. The second is too large to end it only next to its own product.
    faint = asking((np.array([[100.0, 1, 0], [-1, 2, 1], [0, -1e-9, 3]]), np.array([4.0, 0, 0])), 3)
    exact = [asking(problem, 3) for problem in exact_breakdowns()]
    return [*exact, *early, whole_space, nearly, faint, large]


def many_vectors(rng: Generator) -> Cases:
    """Stays accurate where the powers Aᵏv become nearly parallel."""
    return [Case(asking((np.diag(np.arange(1.0, 101)), np.ones(100)), 25), code=_DIAGONAL)]


def few_products(rng: Generator) -> Cases:
    """Calls matvec at most (n + 1)² times."""
    return [Case(asking(with_remainder(rng, LARGE), 3), max_calls=16)]


def integers(rng: Generator) -> Cases:
    # v is a multiple of e₁, and A has no zero below its diagonal, so v is no eigenvector.
    return [asking((kit.whole(rng, N, N), 3 * np.eye(N, dtype=int)[0]), 2) for N in (3, 4)]


@mistake(unstable=True)
def raw_powers(matvec: Matvec, v: Vector, n: int) -> Matrix:
    """Rounding errors grow from column to column, as when the powers Aᵏv themselves are orthogonalised.
    They become nearly parallel. Multiply the newest orthonormal vector by A instead."""
    return arnoldi(matvec, v, n, powers=True)


def only_the_last_two(matvec: Matvec, v: Vector, n: int) -> Matrix:
    """Each new vector is made orthogonal to the last two only. That is enough only for a symmetric A."""
    return arnoldi(matvec, v, n, depth=2)


def only_the_last(matvec: Matvec, v: Vector, n: int) -> Matrix:
    """Each new vector is made orthogonal to the one before it, but not to all the earlier ones."""
    return arnoldi(matvec, v, n, depth=1)


@mistake(unstable=True)
def no_breakdown_test(matvec: Matvec, v: Vector, n: int) -> Matrix:
    """It goes on after the subspaces have stopped growing, and normalises a remainder of 0 or of noise."""
    return arnoldi(matvec, v, n, tiny=-1)


@mistake(limit="calls")
def rebuilds_the_matrix(matvec: Matvec, v: Vector, n: int) -> Matrix:
    """The basis is right, but it takes too many products. One for each new vector is enough."""
    A = matrix_of(matvec, len(v))
    return krylov_basis(lambda q: A @ q, v, n)


suite = Suite(
    reference=krylov_basis,
    check=check,
    groups=[
        Group(everyday, weight=4),
        Group(edge_cases),
        Group(breakdown, weight=2),
        Group(many_vectors, weight=2),
        Group(few_products, cost=True),
    ],
    integers=integers,
    mistakes=[raw_powers, only_the_last_two, only_the_last, no_breakdown_test, rebuilds_the_matrix],
    may_use=["triangular"],
    figure=_minimum_figures.krylov_basis,
)
