"""The power iteration."""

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
    length,
    unconjugated,
)
from reference.vector_iterations import power_iteration

cases = Iteration(lambda rng, B: (B,), lambda rng, n: (kit.whole_spd(rng, n),), lambda A: A)


def never_rescaled(A: Matrix, x0: Vector, steps: int) -> Result:
    """Short runs work, but in long ones the iterates overflow or underflow. Rescale them in every step."""
    return iterate_unscaled(A, x0, steps)


def norm_for_quotient(A: Matrix, x0: Vector, steps: int) -> Result:
    """The estimates are ratios of lengths, which can never be negative. Use the inner product."""
    return iterate(A, x0, steps, length)


def start_not_scaled(A: Matrix, x0: Vector, steps: int) -> Result:
    """The first estimate is not divided by ‖x0‖². The starting vector need not have length 1."""
    estimates, x = power_iteration(A, x0, steps)
    estimates[:1] *= x0 @ x0
    return estimates, x


def one_step_late(A: Matrix, x0: Vector, steps: int) -> Result:
    """Each estimate is the one of the next step. estimates[0] comes from x0 itself and Ax0."""
    return power_iteration(A, x0, steps + 1)[0][1:], power_iteration(A, x0, steps)[1]


def no_conjugate(A: Matrix, x0: Vector, steps: int) -> Result:
    """The inner product conjugates nothing. `@` and `np.dot` are right for real vectors only."""
    return iterate(A, x0, steps, np.dot)


@mistake(undo=conjugated)
def wrong_conjugate(A: Matrix, x0: Vector, steps: int) -> Result:
    """The estimates are the complex conjugates of the right ones. `np.vdot` conjugates its first argument."""
    return conjugated(power_iteration(A, x0, steps))


def imaginary_part_lost(A: Matrix, x0: Vector, steps: int) -> Result:
    """Only the real parts of the estimates come back. An array of floats cannot hold a complex number."""
    estimates, x = power_iteration(A, x0, steps)
    return estimates.real, x


def no_conjugate_at_all(A: Matrix, x0: Vector, steps: int) -> Result:
    """The inner products conjugate nothing. `@` and `np.dot` are right for real vectors only."""
    return iterate(A, x0, steps, unconjugated)


def cast_to_real(A: Matrix, x0: Vector, steps: int) -> Result:
    """A loses its imaginary parts, as it does in `np.array(A, dtype=float)`. It may be complex here."""
    return power_iteration(A.real, x0, steps)


suite = Suite(
    reference=power_iteration,
    check=follows(power_iteration),
    groups=cases.groups(),
    integers=cases.integers,
    mistakes=[
        never_rescaled,
        norm_for_quotient,
        start_not_scaled,
        one_step_late,
        no_conjugate,
        wrong_conjugate,
        imaginary_part_lost,
        no_conjugate_at_all,
        cast_to_real,
    ],
    figure=_figures.power_iteration,
)
