"""Restarted GMRES."""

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
    norm,
    operator,
)
from grader.suites.iterative import _minimum_figures
from grader.suites.iterative._iterates import run, solved_run
from grader.suites.iterative._krylov import LARGE, Matvec, arnoldi, exact_breakdowns
from reference.krylov import gmres

Problem = tuple[Matvec, Vector, Vector, int, int]


def check(got: object, matvec: Matvec, b: Vector, x0: Vector, n: int, cycles: int) -> Measures:
    x, expected = kit.read_array(got, b.shape, "x"), gmres(matvec, b, x0, n, cycles)
    allowed = 1e-11 * 3**n  # orthogonalising the powers Aᵏr themselves loses about a factor 3 with each
    claim = f"x should be the result of {cycles} cycle(s) that each make the residual least"
    yield kit.close(x, expected, allowed, claim, scale=max(norm(expected), norm(x0)))


def drawn(rng: Generator, size: int, n: int, cycles: int, scale: float = 1, radius: float = 0.8) -> Problem:
    """The eigenvalues lie round a circle, so that a product gains about the factor `radius` and no more."""
    turn = (
        np.roll(np.diag(np.sign(kit.entries(rng, size))), 1, axis=0)
        + 0.1 * kit.entries(rng, size, size) / size
    )
    Q = kit.orthogonal(rng, size)
    A, b, x0, _ = run(rng, scale * 2 * (np.eye(size) + radius * Q @ turn @ Q.T), 0)
    return operator(A), b, x0, n, cycles


def friendly(n: int, cycles: int) -> Problem:
    A = np.array([[2, 1, 0], [0, 3, 1], [1, 0, 1]])
    return operator(A), np.array([4, -1, 3]), np.array([1, 1, -1]), n, cycles


def one_cycle(rng: Generator) -> Cases:
    """Makes the residual least over x0 plus the Krylov subspace."""
    drawn_cases = [drawn(rng, size, n, 1) for size, n in [(4, 1), (5, 2), (8, 4), (20, 10)]]
    return [kit.as_floats(*friendly(2, 1)), *drawn_cases]


def restarts(rng: Generator) -> Cases:
    """Starts each cycle from the result of the last."""
    plans = [(4, 1, 3), (7, 2, 4), (15, 5, 2)]
    return [
        kit.as_floats(*friendly(1, 2)),
        *(drawn(rng, *plan) for plan in plans),
        drawn(rng, 9, 2, 8, radius=0.2),
    ]


def edge_cases(rng: Generator) -> Cases:
    """Copes with no cycle, the whole space, no progress, an indefinite matrix, and extreme scales."""
    quarter_turn = (operator(np.array([[0.0, -1], [1, 0]])), np.array([1.0, 2]), np.array([3.0, 1]), 1, 2)
    indefinite = operator(kit.not_normal(rng, [-2, -1, 1, 2, 1 + 2j], cond=2))
    return [
        *(drawn(rng, size, size, cycles) for size, cycles in [(2, 0), (4, 1)]),
        quarter_turn,
        (indefinite, kit.entries(rng, 6), np.zeros(6), 3, 1),
        *(drawn(rng, size, 2, 2, scale) for scale in kit.SCALES for size in (4, 5)),
    ]


def breakdown(rng: Generator) -> Cases:
    """Returns the solution when the residual is 0, or the Krylov subspaces stop growing before n."""
    A, b, x0, _ = solved_run(rng, kit.whole_regular(rng, 3), 0)
    exact = [
        (operator(M), M.sum(axis=1) + r, np.ones(len(M)), 3, cycles)
        for M, r in [*exact_breakdowns(), (np.array([[2.0]]), np.array([4.0]))]
        for cycles in (1, 2)
    ]
    faint = (operator(np.array([[2.0, 1], [1e-8, 3]])), np.array([4.0, 0]), np.zeros(2), 2, 1)  # no breakdown
    return [(operator(A), b, x0, 2, 2), *exact, drawn(rng, 3, 5, 1), faint]


def few_products(rng: Generator) -> Cases:
    """Calls matvec at most 2(n + 1) times a cycle."""
    return [Case(drawn(rng, LARGE, n, k), max_calls=2 * (n + 1) * k) for n, k in [(2, 3), (8, 1)]]


def integers(rng: Generator) -> Cases:
    return [friendly(2, 1), friendly(1, 1)]


def _cycles(problem: Problem, *, galerkin: bool = False, tiny: float | None = None) -> Vector:
    """A remainder of at most `tiny` ends the basis."""
    matvec, b, x, n, cycles = problem
    for _ in range(cycles):
        r = b - matvec(x)
        if norm(r) <= 1e-14 * norm(b):
            break
        V = arnoldi(matvec, r, n, tiny=tiny)
        if not np.isfinite(V).all():  # LAPACK would complain on the standard output
            return np.full(len(x), np.nan)
        AV: Matrix = np.column_stack([matvec(v) for v in V.T])
        x = x + V @ (
            np.linalg.solve(V.T @ AV, V.T @ r) if galerkin else np.linalg.lstsq(AV, r, rcond=None)[0]
        )
    return x


def galerkin_instead(matvec: Matvec, b: Vector, x0: Vector, n: int, cycles: int) -> Vector:
    """The residual is made orthogonal to the basis V, as by a square Hessenberg system. That is the method
    FOM. GMRES makes the residual least, which is a least squares problem."""
    return _cycles((matvec, b, x0, n, cycles), galerkin=True)


def no_restart(matvec: Matvec, b: Vector, x0: Vector, n: int, cycles: int) -> Vector:
    """The result is that of the first cycle. Each further cycle starts from the x that the last one left."""
    return gmres(matvec, b, x0, n, min(cycles, 1))


def one_long_cycle(matvec: Matvec, b: Vector, x0: Vector, n: int, cycles: int) -> Vector:
    """The subspace keeps growing, to dimension n·cycles. A restart throws the old basis away."""
    return gmres(matvec, b, x0, n * cycles, min(cycles, 1))


def start_ignored(matvec: Matvec, b: Vector, x0: Vector, n: int, cycles: int) -> Vector:
    """The first cycle starts from the zero vector instead of x0."""
    return gmres(matvec, b, 0 * x0, n, cycles)


def one_vector_short(matvec: Matvec, b: Vector, x0: Vector, n: int, cycles: int) -> Vector:
    """The subspace has dimension n − 1. It should be spanned by the n vectors r, Ar, …, Aⁿ⁻¹r."""
    return gmres(matvec, b, x0, n - 1, cycles) if n > 1 else x0


def no_breakdown_test(matvec: Matvec, b: Vector, x0: Vector, n: int, cycles: int) -> Vector:
    """When the Krylov subspaces stop growing, a remainder of 0 is normalised. End the basis there instead."""
    return _cycles((matvec, b, x0, n, cycles), tiny=-1)


@mistake(limit="calls")
def rebuilds_the_matrix(matvec: Matvec, b: Vector, x0: Vector, n: int, cycles: int) -> Vector:
    """The result is right, but it takes too many products. Use each product again, and never build A."""
    A = matrix_of(matvec, len(b))
    return gmres(lambda v: A @ v, b, x0, n, cycles)


suite = Suite(
    reference=gmres,
    check=check,
    groups=[
        Group(one_cycle, weight=4),
        Group(restarts, weight=2),
        Group(edge_cases),
        Group(breakdown, weight=1.5),
        Group(few_products, weight=1.5, cost=True),
    ],
    integers=integers,
    mistakes=[
        galerkin_instead,
        no_restart,
        one_long_cycle,
        start_ignored,
        one_vector_short,
        no_breakdown_test,
        rebuilds_the_matrix,
    ],
    may_use=["lstsq", "solve", "qr", "triangular"],
    figure=_minimum_figures.gmres,
)
