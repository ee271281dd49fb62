"""The Rayleigh quotient."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.eigenvalues import _figures
from reference.vector_iterations import rayleigh_quotient


def check(got: object, A: Matrix, x: Vector) -> Measures:
    quotient, claim = kit.read_array(got, (), complex_ok=True), "The result should be ⟨Ax, x⟩/‖x‖²"
    yield kit.close(quotient, rayleigh_quotient(A, x), kit.rounding(len(A)), claim, scale=kit.norm(A))


def everyday(rng: Generator) -> Cases:
    """Computes the quotient for real matrices, and vectors of any length."""
    friendly = np.array([[4.0, 1], [3, 2]]), np.array([1.0, 2])
    matrices = [kit.spd(rng, 3), -kit.spd(rng, 4), kit.entries(rng, 10, 10)]
    return [friendly, *((A, kit.entries(rng, len(A))) for A in matrices)]


def complex_input(rng: Generator) -> Cases:
    """Conjugates the right vector when A, x or both are complex."""
    friendly = np.array([[1, 2j], [3, 4]]), np.array([1, 1 + 2j])
    kinds = [(3, True, True), (3, True, False), (4, False, True), (7, True, True)]
    drawn = [(kit.entries(rng, n, n, imaginary=a), kit.entries(rng, n, imaginary=x)) for n, a, x in kinds]
    A, x = friendly
    return [friendly, *drawn, (1e-20 * A, x), (A + A.T, x)]  # symmetric, yet not self-adjoint


def edge_cases(rng: Generator) -> Cases:
    """Handles a 1×1 matrix, zeros in x, a quotient of 0, and very small or very large entries."""
    A, x = kit.entries(rng, 3, 3), kit.entries(rng, 3)
    scaled = [case for scale in kit.SCALES for case in ((scale * A, x), (A, scale * x))]
    return [(A[:1, :1], -3 * x[:1]), (A, np.array([0.0, -2, 0])), (A - A.T, x), *scaled]


def integers(rng: Generator) -> Cases:
    return [(kit.whole(rng, n, n), kit.whole(rng, n)) for n in (2, 3, 5)]


def unit_vector_assumed(A: Matrix, x: Vector) -> complex:
    """⟨Ax, x⟩ is not divided by anything, which is right only if x has length 1."""
    return np.vdot(x, A @ x)


def norm_not_squared(A: Matrix, x: Vector) -> complex:
    """The divisor is ‖x‖. The numerator holds x twice, so the divisor has to be ‖x‖²."""
    return np.vdot(x, A @ x) / np.linalg.norm(x)


def no_conjugate(A: Matrix, x: Vector) -> complex:
    """Neither inner product conjugates. `@` and `np.dot` are right for real vectors only."""
    return x @ A @ x / (x @ x)


def no_conjugate_above(A: Matrix, x: Vector) -> complex:
    """The numerator conjugates nothing. `@` and `np.dot` are right for real vectors only."""
    return x @ A @ x / np.vdot(x, x)


def wrong_conjugate(A: Matrix, x: Vector) -> complex:
    """The result is the complex conjugate of the right one. `np.vdot` conjugates its first argument."""
    return np.vdot(A @ x, x) / np.vdot(x, x)


def imaginary_part_lost(A: Matrix, x: Vector) -> complex:
    """Only the real part comes back. The quotient can be complex unless A is self-adjoint."""
    return rayleigh_quotient(A, x).real


def cast_to_real(A: Matrix, x: Vector) -> complex:
    """A and x lose their imaginary parts, as they do with `dtype=float`. They may be complex here."""
    return rayleigh_quotient(A.real, x.real)


suite = Suite(
    reference=rayleigh_quotient,
    check=check,
    groups=[Group(everyday, weight=4), Group(complex_input, weight=3), Group(edge_cases)],
    integers=integers,
    mistakes=[
        unit_vector_assumed,
        norm_not_squared,
        no_conjugate,
        no_conjugate_above,
        wrong_conjugate,
        imaginary_part_lost,
        cast_to_real,
    ],
    figure=_figures.rayleigh_quotient,
)
