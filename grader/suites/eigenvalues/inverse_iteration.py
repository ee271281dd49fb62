"""The inverse iteration."""

import numpy as np

from grader import kit
from grader.kit import Matrix, Suite, Vector, mistake
from grader.suites.eigenvalues import _figures
from grader.suites.eigenvalues._vector_iteration import (
    Iteration,
    Result,
    conjugated,
    follows,
    iterate,
    iterate_unscaled,
    unconjugated,
)
from reference.vector_iterations import inverse_iteration, power_iteration

cases = Iteration(lambda rng, B: (np.linalg.inv(B),), lambda rng, n: (kit.whole_spd(rng, n),), np.linalg.inv)


def inverted(result: Result, *arguments: object) -> Result:
    return 1 / result[0], result[1]


@mistake(undo=inverted)
def reciprocal_not_taken(A: Matrix, x0: Vector, steps: int) -> Result:
    """The estimates are the quotients μ_k, which tend to an eigenvalue of A⁻¹. Those of A are wanted."""
    return power_iteration(np.linalg.inv(A), x0, steps)


def quotient_of_a(A: Matrix, x0: Vector, steps: int) -> Result:
    """The estimates are Rayleigh quotients of A at the new vector. They converge, but 1/μ_k is asked for."""
    return iterate(np.linalg.inv(A), x0, steps, lambda x, y: np.vdot(y, x) / np.vdot(y, y))


def multiplies(A: Matrix, x0: Vector, steps: int) -> Result:
    """Each step multiplies by A, as the power iteration does. It should solve a system with A."""
    return inverted(power_iteration(A, x0, steps))


def never_rescaled(A: Matrix, x0: Vector, steps: int) -> Result:
    """Short runs work, but in long ones the iterates overflow or underflow. Rescale them in every step."""
    return inverted(iterate_unscaled(np.linalg.inv(A), x0, steps))


def no_conjugate(A: Matrix, x0: Vector, steps: int) -> Result:
    """The inner product conjugates nothing. `@` and `np.dot` are right for real vectors only."""
    return inverted(iterate(np.linalg.inv(A), x0, steps, np.dot))


@mistake(undo=conjugated)
def wrong_conjugate(A: Matrix, x0: Vector, steps: int) -> Result:
    """The estimates are the complex conjugates of the right ones. `np.vdot` conjugates its first argument."""
    return conjugated(inverse_iteration(A, x0, steps))


def no_conjugate_at_all(A: Matrix, x0: Vector, steps: int) -> Result:
    """The inner products conjugate nothing. `@` and `np.dot` are right for real vectors only."""
    return inverted(iterate(np.linalg.inv(A), x0, steps, unconjugated))


def cast_to_real(A: Matrix, x0: Vector, steps: int) -> Result:
    """A loses its imaginary parts, as it does in `np.array(A, dtype=float)`. It may be complex here."""
    return inverse_iteration(A.real, x0, steps)


suite = Suite(
    reference=inverse_iteration,
    check=follows(inverse_iteration),
    groups=cases.groups(),
    integers=cases.integers,
    mistakes=[
        reciprocal_not_taken,
        quotient_of_a,
        multiplies,
        never_rescaled,
        no_conjugate,
        wrong_conjugate,
        no_conjugate_at_all,
        cast_to_real,
    ],
    may_use=["solve", "inv", "qr"],
    figure=_figures.inverse_iteration,
)
