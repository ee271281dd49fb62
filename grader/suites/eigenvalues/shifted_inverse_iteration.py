"""The shifted inverse iteration."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite, Vector, mistake
from grader.suites.eigenvalues import _figures
from grader.suites.eigenvalues._vector_iteration import (
    Iteration,
    Result,
    conjugated,
    fair_start,
    follows,
    iterate,
    iterate_unscaled,
    unconjugated,
)
from reference.vector_iterations import inverse_iteration, shifted_inverse_iteration


def resolvent(A: Matrix, shift: float) -> Matrix:
    return np.linalg.inv(A - shift * np.eye(len(A)))


def shifted(rng: Generator, B: Matrix) -> tuple[Matrix, float]:
    """A shift of either sign, and of the size of the matrix."""
    inverse = np.linalg.inv(B)
    shift = float(kit.entries(rng, 1)[0] * np.abs(inverse).max())
    return inverse + shift * np.eye(len(B)), shift


def whole_shifted(rng: Generator, n: int) -> tuple[Matrix, float]:
    """The eigenvalues are at least 2."""
    return kit.whole_spd(rng, n), float(rng.choice([-0.5, 0.5, 1.5]))


cases = Iteration(shifted, whole_shifted, resolvent)


def special_shifts(rng: Generator) -> Cases:
    """Works with a shift of 0, with one very near an eigenvalue, and with a singular A."""
    problems = [([-1, 2, 4], 0.0), ([1, 3, 4, 7], 3.001), ([-3, 0, 2], 0.5)]
    pairs = [(kit.with_spectrum(rng, values), shift) for values, shift in problems]
    return [(A, shift, fair_start(rng, resolvent(A, shift), 4), 4) for A, shift in pairs]


@mistake(undo=lambda result, A, shift, *_: (result[0] + shift, result[1]))
def shift_not_added_back(A: Matrix, shift: float, x0: Vector, steps: int) -> Result:
    """The estimates are those for A − shift·I. Its eigenvalues are not yet the eigenvalues of A."""
    return inverse_iteration(A - shift * np.eye(len(A)), x0, steps)


def shift_from_every_entry(A: Matrix, shift: float, x0: Vector, steps: int) -> Result:
    """The shift is subtracted from every entry, as `A - shift` does. Only the diagonal should change."""
    estimates, x = inverse_iteration(A - shift, x0, steps)
    return shift + estimates, x


@mistake(undo=lambda result, A, shift, *_: (shift + 1 / (result[0] - shift), result[1]))
def reciprocal_not_taken(A: Matrix, shift: float, x0: Vector, steps: int) -> Result:
    """The shift is added to μ_k itself, but μ_k tends to 1/(λ − shift)."""
    estimates, x = inverse_iteration(A - shift * np.eye(len(A)), x0, steps)
    return shift + 1 / estimates, x


def never_rescaled(A: Matrix, shift: float, x0: Vector, steps: int) -> Result:
    """Short runs work, but in long ones the iterates overflow or underflow. Rescale them in every step."""
    quotients, x = iterate_unscaled(resolvent(A, shift), x0, steps)
    return shift + 1 / quotients, x


@mistake(undo=conjugated)
def wrong_conjugate(A: Matrix, shift: float, x0: Vector, steps: int) -> Result:
    """The estimates are the complex conjugates of the right ones. `np.vdot` conjugates its first argument."""
    return conjugated(shifted_inverse_iteration(A, shift, x0, steps))


def no_conjugate(A: Matrix, shift: float, x0: Vector, steps: int) -> Result:
    """The inner products conjugate nothing. `@` and `np.dot` are right for real vectors only."""
    quotients, x = iterate(resolvent(A, shift), x0, steps, np.dot)
    return shift + 1 / quotients, x


def no_conjugate_at_all(A: Matrix, shift: float, x0: Vector, steps: int) -> Result:
    """The inner products conjugate nothing. `@` and `np.dot` are right for real vectors only."""
    quotients, x = iterate(resolvent(A, shift), x0, steps, unconjugated)
    return shift + 1 / quotients, x


def cast_to_real(A: Matrix, shift: float, x0: Vector, steps: int) -> Result:
    """A loses its imaginary parts, as it does in `np.array(A, dtype=float)`. It may be complex here."""
    return shifted_inverse_iteration(A.real, shift, x0, steps)


suite = Suite(
    reference=shifted_inverse_iteration,
    check=follows(shifted_inverse_iteration),
    groups=[*cases.groups(), Group(special_shifts)],
    integers=cases.integers,
    mistakes=[
        shift_not_added_back,
        shift_from_every_entry,
        reciprocal_not_taken,
        never_rescaled,
        wrong_conjugate,
        no_conjugate,
        no_conjugate_at_all,
        cast_to_real,
    ],
    may_use=["solve", "inv", "qr"],
    figure=_figures.shifted_inverse_iteration,
)
