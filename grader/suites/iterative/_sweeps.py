"""The cases that Jacobi's method, Seidel's and SOR share, and a sweep with slips built in."""

import numpy as np

from grader import kit
from grader.kit import Generator, Group, Matrix, Vector
from grader.suites.iterative._iterates import (
    Run,
    partly_solved_run,
    run,
    second_differences,
    solved_run,
    whole_run,
)
from reference.contractions import fixed_point


def everyday(rng: Generator) -> list[Run]:
    """Follows the method step by step on diagonally dominant systems."""
    friendly = [kit.as_floats(*whole_run(rng, n, 2)) for n in (2, 3)]
    return [*friendly, *(run(rng, kit.dominant(rng, n), steps) for n, steps in [(3, 5), (4, 3), (11, 4)])]


def edge_cases(rng: Generator) -> list[Run]:
    """Copes with no step, one step, one unknown, a start at zero or at the solution, and a long run."""
    runs = [run(rng, kit.dominant(rng, n), steps) for n, steps in [(3, 0), (2, 1), (1, 3), (3, 40)]]
    from_zero = (kit.dominant(rng, 3), kit.entries(rng, 3), np.zeros(3), 2)
    return [*runs, from_zero, solved_run(rng, whole_run(rng, 3, 0)[0], 3)]


def other_matrices(rng: Generator) -> list[Run]:
    """Iterates on matrices that are sparse, not dominant, or made of very small or very large entries."""
    weak = kit.entries(rng, 5, 5)
    np.fill_diagonal(weak, 2 * np.sign(weak.diagonal()))
    diverging = np.array([[1.0, 2], [2, 1]])
    scaled = [scale * kit.dominant(rng, 3) for scale in kit.SCALES]
    scaled.append(1e-20 * second_differences(18))  # the product of its diagonal underflows to 0
    return [*(run(rng, A, 4) for A in (second_differences(6), weak, diverging, *scaled)), partly_solved_run()]


def zero_on_the_diagonal(rng: Generator) -> list[Run]:
    """Raises ValueError for a zero on the diagonal."""
    matrices = [kit.dominant(rng, n) for n in (2, 3, 4)]
    for A, k in zip(matrices, (0, 1, 3), strict=True):
        A[k, k] = 0
    return [run(rng, A, 2) for A in matrices]


def integers(rng: Generator) -> list[Run]:
    return [whole_run(rng, n, 3) for n in (2, 4)]


GROUPS = [
    Group(everyday, weight=5),
    Group(edge_cases, weight=2),
    Group(other_matrices),
    Group(zero_on_the_diagonal, raises=ValueError),
]


def sweeps(
    A: Matrix,
    b: Vector,
    x0: Vector,
    steps: int,
    *,
    omega: float = 1,
    fresh: bool = True,
    backward: bool = False,
    whole_row: bool = False,
    tiny: float = 0,
) -> Matrix:
    """With `fresh`, a new component is used at once. A diagonal entry of at most `tiny` counts as 0."""
    if np.any(np.abs(A.diagonal()) <= tiny):
        raise ValueError("there is a zero on the diagonal")
    summed = A if whole_row else A - np.diag(A.diagonal())

    def sweep(old: Vector) -> Vector:
        new = old.copy()
        for i in range(len(A))[:: -1 if backward else 1]:
            new[i] = (1 - omega) * old[i] + omega * (b[i] - summed[i] @ (new if fresh else old)) / A[i, i]
        return new

    return fixed_point(sweep, x0, steps)
