"""What the Cholesky and QR iterations share: their cases, and a check that knows which step it was given."""

from collections.abc import Callable

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures

# The cases have cond ≤ 20 and minors over 0.02, so even classical Gram-Schmidt stays far below this.
ALLOWED = 1e-9


def follows(reference: Callable[[Matrix, int], Matrix], *, free_signs: bool) -> Callable[..., Measures]:
    def check(got: object, A: Matrix, steps: int) -> Measures:
        result = kit.read_array(got, A.shape)

        def measure(k: int) -> kit.Measure:
            right = reference(A, k)
            claim = f"The result should be A_{k}" + (", up to QR's signs" if free_signs else "")
            return kit.close(result, _signed_like(result, right) if free_signs else right, ALLOWED, claim)

        if not (verdict := measure(steps)).passed:
            for k in sorted({0, 1, max(steps - 1, 0), steps + 1} - {steps}):
                kit.require(
                    not measure(k).passed, f"The result should be A_{steps}, but it is A_{k}; A_0 is A."
                )
        yield verdict

    return check


def _signed_like(result: Matrix, right: Matrix) -> Matrix:
    """D·right·D for the diagonal D of signs that fits best. Small entries are noise, so large ones decide."""
    signs = np.eye(len(right))[0]
    while not signs.all():
        links = np.where(np.outer(signs != 0, signs == 0), np.abs(right), -1)
        known, new = divmod(int(np.argmax(links)), len(right))
        signs[new] = signs[known] * np.copysign(1, result[known, new] * right[known, new])
    return right * np.outer(signs, signs)


def _steady(draw: Callable[[], Matrix]) -> Matrix:
    """Near a zero leading minor of the eigenvector matrix, rounding decides when two eigenvalues swap."""
    while True:
        values, V = np.linalg.eigh(A := draw())
        minors = [np.linalg.det(V[:k, ::-1][:, :k]) for k in range(1, len(A) + 1)]
        if np.abs(minors).min() > 0.02 and values[-1] <= 20 * values[0]:
            return A


def _spd(rng: Generator, n: int, cond: float = 10) -> Matrix:
    return _steady(lambda: kit.spd(rng, n, cond))


def everyday(rng: Generator) -> Cases:
    """Makes one, two or a few steps."""
    # Of failing cases of one size the first is shown, so the student sees the first step that goes wrong.
    friendly = [(np.array([[4.0, 2], [2, 5]]), steps) for steps in (1, 2, 3)]
    return [*friendly, (_spd(rng, 3), 2), (_spd(rng, 4), 5), (_spd(rng, 7), 1), (_spd(rng, 6), 4)]


def many_steps(rng: Generator) -> Cases:
    """Makes every step that is asked for, whether the convergence is fast or slow."""
    return [(_spd(rng, 2, cond=15), 30), (_spd(rng, 3, cond=1.2), 60), (_spd(rng, 5), 21)]


def edge_cases(rng: Generator) -> Cases:
    """Handles zero steps, a 1×1, diagonal or nearly diagonal matrix, and very small or very large entries."""
    scaled = [(scale * _spd(rng, 3), 3) for scale in kit.SCALES]
    one_pair = np.diag([9.0, 5, 3, 2, 1])
    one_pair[1, 3] = one_pair[3, 1] = 1  # in no outer row, and not beside the diagonal
    return [(_spd(rng, 2), 0), (np.array([[9.0]]), 2), (np.diag([5.0, 3, 2]), 3), (one_pair, 2), *scaled]


def integers(rng: Generator) -> Cases:
    return [(np.array([[3, -1], [-1, 2]]), 1), (_steady(lambda: kit.whole_spd(rng, 4)), 3)]


GROUPS = [Group(everyday, weight=5), Group(many_steps, weight=2), Group(edge_cases, weight=2)]
