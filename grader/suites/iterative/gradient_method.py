"""The gradient method, or steepest descent."""

from collections.abc import Callable

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite, Vector, norm
from grader.suites.iterative import _descent, _figures
from grader.suites.iterative._iterates import follows, run, second_differences
from reference.contractions import fixed_point
from reference.variational import gradient_method


def long_runs(rng: Generator) -> Cases:
    """Keeps going for many steps, down to rounding errors."""
    return [run(rng, kit.spd(rng, 12, cond=2), 32), run(rng, second_differences(9), 15)]


def _descend(
    A: Matrix, b: Vector, x0: Vector, steps: int, length: Callable[[Vector], float], tiny: float | None = None
) -> Matrix:
    """Stands still at a residual of at most `tiny`."""
    small = 1e-14 * norm(b) if tiny is None else tiny

    def step(x: Vector) -> Vector:
        r = A @ x - b
        return x if norm(r) <= small else x - length(r) * r

    return fixed_point(step, x0, steps)


def fixed_step(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The step length of the first step is used again and again. Each residual needs its own."""
    first = A @ x0 - b
    return _descend(A, b, x0, steps, lambda r: (first @ first) / (A @ first @ first))


def uphill(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The steps go uphill. With r = Ax − b a multiple of r is subtracted; with r = b − Ax it is added."""
    return _descend(A, b, x0, steps, lambda r: -(r @ r) / (A @ r @ r))


def norm_not_squared(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The numerator of the step length is ‖r‖. It should be the square of that."""
    return _descend(A, b, x0, steps, lambda r: norm(r) / (A @ r @ r))


def divides_zero_by_zero(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """At the solution the residual is 0, and the step length is 0/0. Test the residual before dividing."""
    return _descend(A, b, x0, steps, lambda r: (r @ r) / (A @ r @ r), tiny=-1)


def absolute_threshold(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """On a system of tiny entries it never leaves x0. Is the residual compared with the size of b, and is
    nothing added to a divisor?"""
    return _descend(A, b, x0, steps, lambda r: (r @ r) / (A @ r @ r), tiny=1e-14)


suite = Suite(
    reference=gradient_method,
    check=follows(gradient_method),
    groups=[
        Group(_descent.everyday, weight=5),
        Group(_descent.edge_cases),
        Group(_descent.at_the_solution, weight=2),
        Group(long_runs),
    ],
    integers=_descent.integers,
    mistakes=[fixed_step, uphill, norm_not_squared, divides_zero_by_zero, absolute_threshold],
    may_use=["triangular"],
    figure=_figures.gradient_method,
)
