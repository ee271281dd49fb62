"""Successive over-relaxation."""

from grader.kit import Cases, Generator, Group, Matrix, Suite, Vector
from grader.suites.iterative import _figures, _sweeps
from grader.suites.iterative._iterates import follows, with_omegas
from grader.suites.iterative._sweeps import sweeps
from reference.contractions import fixed_point
from reference.stationary import sor


def everyday(rng: Generator) -> Cases:
    """Follows the method step by step, over-relaxed and under-relaxed."""
    return with_omegas(
        _sweeps.everyday(rng), [1.5, 0.75, *rng.uniform([1.1, 0.2, 1.5], [1.4, 0.4, 1.9]).tolist()]
    )


def edge_cases(rng: Generator) -> Cases:
    """Copes with no step, one step, one unknown, a start at zero or at the solution, and a long run."""
    return with_omegas(_sweeps.edge_cases(rng), [1.2, 1.3, 1.6, 0.9, 1.4, 1.5])


def other_matrices(rng: Generator) -> Cases:
    """Iterates with ω = 1, and on matrices that are sparse, not dominant, or very small or very large."""
    return with_omegas(_sweeps.other_matrices(rng), [1.0, 0.7, 1.1, 1.2, 1.3, 1.4, 1.5])


def integers(rng: Generator) -> Cases:
    return with_omegas(_sweeps.integers(rng), [1.3, 0.7])


def relaxes_whole_sweep(A: Matrix, b: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """A whole Seidel sweep is relaxed afterwards. SOR relaxes each component before the next one uses it."""
    return fixed_point(lambda x: (1 - omega) * x + omega * sweeps(A, b, x, 1)[1], x0, steps)


def relaxed_jacobi(A: Matrix, b: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """This is Jacobi's method, relaxed: the new components are not used until the next sweep."""
    return sweeps(A, b, x0, steps, omega=omega, fresh=False)


def weights_exchanged(A: Matrix, b: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """The weights have changed places: ω belongs to Seidel's new value, and 1 − ω to the old component."""
    return sor(A, b, x0, 1 - omega, steps)


def not_relaxed(A: Matrix, b: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """These are Seidel's iterates: ω has no effect. Is the old component overwritten before it is used?"""
    return sor(A, b, x0, 1, steps)


def one_array(A: Matrix, b: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """Every row is the last iterate, since the array that was stored is the one being updated. Copy it."""
    return sor(A, b, x0, omega, steps)[[-1] * (steps + 1)]


suite = Suite(
    reference=sor,
    check=follows(sor),
    groups=[Group(everyday, weight=6), Group(edge_cases, weight=2), Group(other_matrices)],
    integers=integers,
    mistakes=[relaxes_whole_sweep, relaxed_jacobi, weights_exchanged, not_relaxed, one_array],
    may_use=["triangular"],
    figure=_figures.sor,
)
