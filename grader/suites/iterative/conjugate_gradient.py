"""The conjugate gradient method."""

from collections.abc import Sequence

import numpy as np

from grader import kit
from grader.kit import (
    Case,
    Cases,
    Generator,
    Group,
    Matrix,
    Measure,
    Measures,
    Suite,
    Vector,
    matrix_of,
    mistake,
    norm,
)
from grader.suites.iterative import _descent, _figures
from grader.suites.iterative._descent import evenly_spaced
from grader.suites.iterative._iterates import Run, follows, read_iterates, run
from grader.suites.iterative._krylov import LARGE, Matvec
from reference.krylov import conjugate_gradient


def meets_the_bound(got: object, matvec: Matvec, b: Vector, x0: Vector, steps: int) -> Measures:
    """Rounding makes the forms of CG drift apart on such a spectrum, but each of them obeys the theorem."""
    A = matrix_of(matvec, len(b))
    errors = np.vstack([x0, read_iterates(got, steps, len(b))]) - np.linalg.solve(A, b)
    sizes = np.sqrt(((errors @ A) * errors).sum(axis=1))
    root = np.sqrt(np.linalg.cond(A))
    for k, size in enumerate(sizes[1:] / sizes[0]):
        claim = f"Step {k} is the first that is too far from the solution. CG guarantees a factor 2qᵏ"
        bound = 2 * ((root - 1) / (root + 1)) ** k
        if size > bound or k == steps:
            yield Measure(claim, "‖x − x*‖_A/‖x0 − x*‖_A", float(size), float(bound))


def served(runs: Sequence[Run]) -> list[tuple[Matvec, Vector, Vector, int]]:
    return [(kit.operator(A), b, x0, steps) for A, b, x0, steps in runs]


def everyday(rng: Generator) -> Cases:
    """Follows the method step by step."""
    return served(_descent.everyday(rng))


def edge_cases(rng: Generator) -> Cases:
    """Copes with no step, one step, one unknown, a start at zero, and very small or very large entries."""
    return served(_descent.edge_cases(rng))


def at_the_solution(rng: Generator) -> Cases:
    """Stays at the solution once it is there."""
    return served(_descent.at_the_solution(rng))


def long_runs(rng: Generator) -> Cases:
    """Keeps going for many steps, down to rounding errors."""
    plans = [(24, 20, 12), (16, 2, 20), (30, 100, 23)]
    return served([run(rng, evenly_spaced(rng, n, cond), steps) for n, cond, steps in plans])


def ill_conditioned(rng: Generator) -> Cases:
    """Converges as fast as the error bound promises, also beyond N steps."""
    # Rounding leaves an error after N steps that is well above the bound for the last one.
    return served([run(rng, kit.spd(rng, 20, cond=100), 85)])


def few_products(rng: Generator) -> Cases:
    """Calls matvec at most 5(steps + 1) times."""
    A = evenly_spaced(rng, LARGE, 10)
    return [Case(case, max_calls=5 * (case[-1] + 1)) for case in served([run(rng, A, k) for k in (2, 12)])]


def integers(rng: Generator) -> Cases:
    return served(_descent.integers(rng))


def _iterate(
    matvec: Matvec, b: Vector, x: Vector, steps: int, beta: float = 1, tiny: float | None = None
) -> Matrix:
    """β is multiplied by `beta`. It stands still at a residual of at most `tiny`."""
    p = r = b - matvec(x)
    iterates = [x]
    for _ in range(steps):
        if not norm(r) <= (1e-14 * norm(b) if tiny is None else tiny):
            Ap, rr = matvec(p), r @ r
            x, r = x + rr / (Ap @ p) * p, r - rr / (Ap @ p) * Ap
            p = r + beta * (r @ r) / rr * p
        iterates.append(x)
    return np.array(iterates)


def steepest_descent(matvec: Matvec, b: Vector, x0: Vector, steps: int) -> Matrix:
    """These are the gradient method's iterates: each direction is the residual, with nothing of the last."""
    return _iterate(matvec, b, x0, steps, beta=0)


def sign_of_beta(matvec: Matvec, b: Vector, x0: Vector, steps: int) -> Matrix:
    """β has the wrong sign, so the new direction is not A-orthogonal to the last one."""
    return _iterate(matvec, b, x0, steps, beta=-1)


def sign_in_the_conjugation(matvec: Matvec, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The multiple ⟨Ar, p⟩/⟨Ap, p⟩ of the last direction is added to r. In this form it is subtracted."""
    x, p = x0, b - matvec(x0)
    iterates = [x]
    for _ in range(steps):
        Ap = matvec(p)
        x = x + (b - matvec(x)) @ p / (Ap @ p) * p
        r = b - matvec(x)
        p = r + (r @ Ap) / (Ap @ p) * p
        iterates.append(x)
    return np.array(iterates)


def b_for_the_residual(matvec: Matvec, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The first residual is taken to be b, which it is only for x0 = 0."""
    return x0 + conjugate_gradient(matvec, b, 0 * x0, steps)


def divides_zero_by_zero(matvec: Matvec, b: Vector, x0: Vector, steps: int) -> Matrix:
    """At the solution the residual is 0, and the next step is 0/0. Test the residual before each step."""
    return _iterate(matvec, b, x0, steps, tiny=-1)


def absolute_threshold(matvec: Matvec, b: Vector, x0: Vector, steps: int) -> Matrix:
    """On a system of tiny entries it never leaves x0. Is the residual compared with the size of b, and is
    nothing added to a divisor?"""
    return _iterate(matvec, b, x0, steps, tiny=1e-14)


@mistake(limit="calls")
def rebuilds_the_matrix(matvec: Matvec, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The iterates are right, but they take too many products. Keep Ap within a step, and never build A."""
    A = matrix_of(matvec, len(b))
    return conjugate_gradient(lambda v: A @ v, b, x0, steps)


suite = Suite(
    reference=conjugate_gradient,
    check=follows(conjugate_gradient, amplified=1000),
    groups=[
        Group(everyday, weight=5),
        Group(edge_cases),
        Group(at_the_solution, weight=1.5),
        Group(long_runs, weight=0.5),
        Group(ill_conditioned, weight=0.5, check=meets_the_bound),
        Group(few_products, weight=2, cost=True),
    ],
    integers=integers,
    mistakes=[
        steepest_descent,
        sign_of_beta,
        sign_in_the_conjugation,
        b_for_the_residual,
        divides_zero_by_zero,
        absolute_threshold,
        rebuilds_the_matrix,
    ],
    may_use=["triangular"],
    figure=_figures.conjugate_gradient,
)
