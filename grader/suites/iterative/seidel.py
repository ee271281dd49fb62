"""Seidel's iteration."""

from grader.kit import Matrix, Suite, Vector
from grader.suites.iterative import _figures
from grader.suites.iterative._iterates import follows
from grader.suites.iterative._sweeps import GROUPS, integers, sweeps
from reference.stationary import seidel


def jacobi_instead(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """These are Jacobi's iterates. Seidel uses each new component at once, within the same sweep."""
    return sweeps(A, b, x0, steps, fresh=False)


def backward_sweep(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The components are updated from the last to the first, as when L and U change places."""
    return sweeps(A, b, x0, steps, backward=True)


def one_array(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """Every row is the last iterate: the sweeps overwrite the one array that was stored. Store copies."""
    return seidel(A, b, x0, steps)[[-1] * (steps + 1)]


def diagonal_in_the_sum(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The sums that are subtracted from b take in the diagonal entry. They have to leave it out."""
    return sweeps(A, b, x0, steps, whole_row=True)


def absolute_threshold(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """A system of tiny entries is refused, though nothing on its diagonal is 0. Compare with 0 itself."""
    return sweeps(A, b, x0, steps, tiny=1e-12)


suite = Suite(
    reference=seidel,
    check=follows(seidel),
    groups=GROUPS,
    integers=integers,
    mistakes=[jacobi_instead, backward_sweep, one_array, diagonal_in_the_sum, absolute_threshold],
    may_use=["triangular"],
    figure=_figures.seidel,
)
