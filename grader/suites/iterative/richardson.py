"""Richardson's iteration."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite, Vector
from grader.suites.iterative import _figures
from grader.suites.iterative._iterates import (
    follows,
    partly_solved_run,
    run,
    solved_run,
    whole_run,
    with_omegas,
)
from reference.stationary import richardson


def everyday(rng: Generator) -> Cases:
    """Follows the method step by step."""
    runs = [run(rng, kit.spd(rng, n) + kit.entries(rng, n, n) / n, k) for n, k in [(3, 5), (4, 3), (11, 4)]]
    return with_omegas(
        [kit.as_floats(*whole_run(rng, 2, 2)), *runs], [0.125, *rng.uniform(0.1, 0.3, 3).tolist()]
    )


def edge_cases(rng: Generator) -> Cases:
    """Copes with no step, one step, one unknown, a start at zero or at the solution, and a long run."""
    runs = [run(rng, kit.spd(rng, n, cond=2), k) for n, k in [(3, 0), (2, 1), (1, 3)]]
    runs += [
        (kit.spd(rng, 3), kit.entries(rng, 3), np.zeros(3), 2),
        solved_run(rng, kit.whole_spd(rng, 2), 3),
    ]
    runs += [run(rng, kit.with_spectrum(rng, [3, 4, 5]), 30), partly_solved_run()]
    return with_omegas(runs, [0.3, 0.3, 0.3, 0.3, 0.125, 0.25, 0.25])


def other_matrices(rng: Generator) -> Cases:
    """Takes the given ω, also where the iterates diverge or the entries are very small or very large."""
    matrices = [kit.conditioned(rng, 4, cond=2), np.array([[0.0, 1], [-1, 0]])]
    matrices += [scale * kit.spd(rng, 3) for scale in kit.SCALES]
    return with_omegas([run(rng, A, 3) for A in matrices], [1.0, 2.5, *(0.3 / scale for scale in kit.SCALES)])


def integers(rng: Generator) -> Cases:
    return with_omegas([whole_run(rng, n, 3) for n in (2, 4)], [0.11, 0.07])


def wrong_sign(A: Matrix, b: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """The correction has the wrong sign. Is your residual Ax − b or b − Ax? One is subtracted, one added."""
    return richardson(A, b, x0, -omega, steps)


def omega_missing_on_b(A: Matrix, b: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """ω multiplies Ax but not b, so the solution of Ax = b is no longer the fixed point."""
    return richardson(A, b / omega, x0, omega, steps)


def one_for_identity(A: Matrix, b: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """`1 - omega * A` subtracts from a matrix full of ones, and not from the identity matrix."""
    return richardson(A + (np.eye(len(A)) - 1) / omega, b, x0, omega, steps)


def transposed(A: Matrix, b: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """The transpose of A is used, as in `x @ A`. A need not be symmetric."""
    return richardson(A.T, b, x0, omega, steps)


def one_array(A: Matrix, b: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """Every row is the last iterate. `x -= ...` changes the one array that was stored; store copies."""
    return richardson(A, b, x0, omega, steps)[[-1] * (steps + 1)]


suite = Suite(
    reference=richardson,
    check=follows(richardson),
    groups=[Group(everyday, weight=6), Group(edge_cases, weight=2), Group(other_matrices)],
    integers=integers,
    mistakes=[wrong_sign, omega_missing_on_b, one_for_identity, transposed, one_array],
    may_use=["triangular"],
    figure=_figures.richardson,
)
