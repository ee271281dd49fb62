"""The best parameter of Richardson's iteration."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite
from grader.suites.iterative import _figures
from reference.stationary import richardson_optimal

Pair = tuple[float, float]


def check(got: object, A: Matrix) -> Measures:
    omega, rate = kit.read_parts(got, omega=(), rate=())
    best, least = richardson_optimal(A)
    allowed = kit.rounding(len(A), 10)
    yield kit.close(omega, best, allowed, "omega should make ‖I − ωA‖₂ least")
    yield kit.close(rate, least, allowed, "rate should be ‖I − ωA‖₂", scale=1, formula="its error")


def everyday(rng: Generator) -> Cases:
    """Finds the best ω and its rate."""
    return [
        kit.as_floats(kit.whole_spd(rng, 2)),
        *((kit.spd(rng, n, rng.uniform(3, 30)),) for n in (2, 3, 4, 9)),
    ]


def any_order(rng: Generator) -> Cases:
    """Finds the extreme eigenvalues wherever they stand."""
    values = np.cumsum(rng.integers(1, 4, 4)).astype(float)
    return [(np.diag(values[order]),) for order in ([1, 0, 2], [2, 3, 0, 1], [3, 2, 0], [0, 3, 1], [0, 1, 3])]


def extreme_matrices(rng: Generator) -> Cases:
    """Copes with one unknown, equal eigenvalues, ill-conditioning, and very small or very large entries."""
    matrices = [kit.spd(rng, 1), 3 * np.eye(3), kit.with_spectrum(rng, [1, 1, 4, 4]), kit.spd(rng, 6, 1e6)]
    return [(A,) for A in (*matrices, *(scale * kit.spd(rng, 3) for scale in kit.SCALES))]


def integers(rng: Generator) -> Cases:
    return [(kit.whole_spd(rng, n),) for n in (2, 4)]


def _from_ends(low: float, high: float) -> Pair:
    return 2 / (low + high), (high - low) / (high + low)


def unsorted(A: Matrix) -> Pair:
    """The first and last eigenvalues are taken for the extreme ones, but eig and eigvals do not sort."""
    return _from_ends(*np.linalg.eigvals(A).real[[0, -1]])


def unsorted_descending(A: Matrix) -> Pair:
    """The first and last eigenvalues are taken for the extreme ones, but eig and eigvals do not sort."""
    return _from_ends(*np.linalg.eigvals(A).real[[-1, 0]])


def diagonal_entries(A: Matrix) -> Pair:
    """The diagonal entries are taken for the eigenvalues, which they are only in special cases."""
    return _from_ends(A.diagonal().min(), A.diagonal().max())


def negative_rate(A: Matrix) -> Pair:
    """The rate has the wrong sign. It is a norm, so it cannot be negative."""
    omega, rate = richardson_optimal(A)
    return omega, -rate


def half_omega(A: Matrix) -> Pair:
    """ω is half of what it should be. The best ω is the reciprocal of the middle of the spectrum."""
    omega, rate = richardson_optimal(A)
    return omega / 2, rate


def exchanged(A: Matrix) -> Pair:
    """The two results are in the wrong order: ω comes first, and then the rate."""
    return richardson_optimal(A)[::-1]


suite = Suite(
    reference=richardson_optimal,
    check=check,
    groups=[Group(everyday, weight=5), Group(any_order, weight=2), Group(extreme_matrices, weight=2)],
    integers=integers,
    mistakes=[unsorted, unsorted_descending, diagonal_entries, negative_rate, half_omega, exchanged],
    may_use=["eig", "triangular"],
    figure=_figures.richardson_optimal,
)
