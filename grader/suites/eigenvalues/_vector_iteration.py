"""What the power, inverse and shifted iterations share: their check, their cases, and a loop with slips."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measure, Measures, Vector

Result = tuple[Vector, Vector]
# The cases let rounding errors grow by 1e4 at most; the rest is room for an LU without pivoting.
ALLOWED = 1e-8


def follows(reference: Callable[..., Result]) -> Callable[..., Measures]:
    """Checks the estimates one by one, and then x up to its sign or phase."""

    def check(got: object, A: Matrix, *rest: Any) -> Measures:
        steps = rest[-1]
        estimates, x = kit.read_parts(got, complex_ok=True, estimates=(steps,), x=(len(A),))
        right, direction = reference(A, *rest)
        if steps:
            errors = np.abs(estimates - right) / np.maximum(np.abs(right), np.abs(A).max())
            k = int(np.argmax(errors > ALLOWED if errors.max() > ALLOWED else errors))
            claim = f"estimates[{k}] is the first that is wrong. From x_{k} and x_{k + 1} it should be"
            yield Measure(f"{claim} {right[k]:.9g}", "its relative error", float(errors[k]), ALLOWED)
        yield Measure("x should have the Euclidean length 1", "|‖x‖ − 1|", abs(kit.norm(x) - 1), ALLOWED)
        sine = kit.norm(x - np.vdot(direction, x) * direction)
        yield Measure(f"x should be a multiple of x_{steps}", "the sine of their angle", sine, ALLOWED)

    return check


def iterate(B: Matrix, x0: Vector, steps: int, quotient: Callable[..., Any] = np.vdot) -> Result:
    """The power iteration on B. `quotient` gets the unit vector x, and Bx."""
    x, quotients = x0 / np.linalg.norm(x0), []
    for _ in range(steps):
        y = B @ x
        quotients.append(quotient(x, y))
        x = y / np.linalg.norm(y)
    return np.array(quotients), x


def iterate_unscaled(B: Matrix, x0: Vector, steps: int) -> Result:
    x, quotients = x0, []
    for _ in range(steps):
        y = B @ x
        quotients.append(np.vdot(x, y) / np.vdot(x, x))
        x = y
    return np.array(quotients), x / np.linalg.norm(x)


def length(x: Vector, y: Vector) -> float:
    return float(np.linalg.norm(y))


def unconjugated(x: Vector, y: Vector) -> complex:
    return (x @ y) / (x @ x)


def conjugated(result: Result, *arguments: Any) -> Result:
    return result[0].conj(), result[1]


def fair_start(rng: Generator, B: Matrix, steps: int, whole: bool = False) -> Vector:
    """Not of unit length, neither along B's dominant eigenvector nor across it, and no μ_k is near 0."""
    vectors, sizes, _ = np.linalg.svd(B)  # of a normal matrix: eigenvectors, and the eigenvalues' moduli
    while True:
        x0 = kit.whole(rng, len(B), top=4) if whole else 2.5 * kit.entries(rng, len(B))
        share = abs(np.vdot(vectors[:, 0], x0)) / kit.norm(x0)
        if len(B) == 1 or (
            0.2 < share < 0.9 and np.all(np.abs(iterate(B, x0, min(steps, 12))[0]) > 0.02 * sizes[0])
        ):
            return x0


@dataclass(frozen=True)
class Iteration:
    """The cases of one method. Each is built from the matrix B whose powers the method applies to x0."""

    arguments: Callable[[Generator, Matrix], tuple[Any, ...]]  # B ↦ the arguments before x0
    whole_arguments: Callable[[Generator, int], tuple[Any, ...]]  # the same for an integer-typed A of size n
    applied: Callable[..., Matrix]  # the arguments before x0 ↦ B

    def groups(self) -> list[Group]:
        return [
            Group(self.everyday, weight=4),
            Group(self.negative_eigenvalues),
            Group(self.complex_matrices, weight=2),
            Group(self.long_runs, weight=2),
            Group(self.edge_cases),
        ]

    def everyday(self, rng: Generator) -> Cases:
        """Gives each step's estimate, and the last vector, for real symmetric matrices."""
        drawn = [self._case(rng, _normal(rng, n, 3), steps) for n, steps in [(3, 1), (4, 6), (9, 4)]]
        return [kit.as_floats(*self._whole_case(rng, 2)), *drawn]

    def negative_eigenvalues(self, rng: Generator) -> Cases:
        """Keeps the sign when eigenvalues lie on both sides, and the iterates flip at every step."""
        return [self._case(rng, _normal(rng, n, -3, mixed=True), steps) for n, steps in [(2, 3), (5, 8)]]

    def complex_matrices(self, rng: Generator) -> Cases:
        """Works for normal matrices that are complex, or have complex eigenvalues."""
        turning = np.array([[1.0, 2, 0], [-2, 1, 0], [0, 0, 3]])
        real, unitary = kit.orthogonal(rng, 3), kit.orthogonal(rng, 3, imaginary=True)
        matrices = [_normal(rng, 2, 2 + 2j, mixed=True), _normal(rng, 5, -1 - 3j, mixed=True)]
        matrices += [real @ turning @ real.T, (unitary * [3, -2, 1]) @ unitary.conj().T]
        symmetric = (real * [3 + 1j, 2j, -1]) @ real.T  # and yet not self-adjoint
        matrices += [(symmetric + symmetric.T) / 2, 1e-20 * matrices[0]]
        return [self._case(rng, B, 5) for B in matrices]

    def long_runs(self, rng: Generator) -> Cases:
        """Neither overflows nor underflows, over many steps or with very large or very small entries."""
        scaled = [self._case(rng, scale * _normal(rng, 3, 3), 25) for scale in kit.SCALES]
        return [self._case(rng, _normal(rng, 2, 1000), 130), *scaled]

    def edge_cases(self, rng: Generator) -> Cases:
        """Handles zero steps, a 1×1 matrix, and starts from which the usual limit is not reached."""
        diagonal = self.arguments(rng, np.diag([4.0, 1, -2]))
        stuck = [(*diagonal, np.array(x0), 3) for x0 in ([0.0, 1, 2], [0.0, -2, 0])]
        return [self._case(rng, _normal(rng, 2, 3), 0), self._case(rng, np.array([[-4.0]]), 2), *stuck]

    def integers(self, rng: Generator) -> Cases:
        return [self._whole_case(rng, n) for n in (2, 4)]

    def _case(self, rng: Generator, B: Matrix, steps: int) -> tuple[Any, ...]:
        return (*self.arguments(rng, B), fair_start(rng, B, steps), steps)

    def _whole_case(self, rng: Generator, n: int) -> tuple[Any, ...]:
        arguments = self.whole_arguments(rng, n)
        return (*arguments, fair_start(rng, self.applied(*arguments), 3, whole=True), 3)


def _normal(rng: Generator, n: int, dominant: complex, mixed: bool = False) -> Matrix:
    """The other eigenvalues are 0.3 to 0.7 times the dominant one; if `mixed`, in other directions too."""
    ratios = np.append(1, rng.uniform(0.3, 0.7, n - 1))
    turn = np.exp(2j) if dominant.imag else -1
    return kit.with_spectrum(rng, dominant * ratios * (turn ** np.arange(n) if mixed else 1))
