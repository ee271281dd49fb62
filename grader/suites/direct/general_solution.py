"""All the solutions of a linear system."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector, mistake
from grader.suites.direct import _echelon, _figures
from grader.suites.direct._echelon import ALLOWED, full_rank, reduce_rows, with_pivots
from reference.elimination import general_solution

Solutions = tuple[Vector, Matrix] | None


def check(got: object, A: Matrix, b: Vector) -> Measures:
    expected, n = general_solution(A, b), A.shape[1]
    if expected is None:
        kit.require(got is None, "This system has no solution, so the result should be None.")
        return
    kit.require(got is not None, "This system has a solution, but None came back.")
    x, Z = kit.read_parts(got, x=(n,), Z=(n, None))
    # The scale leaves out the student's x, so that a huge one cannot excuse its own residual.
    scale = (1 + kit.norm(A)) * (1 + kit.norm(expected[0]))
    yield kit.close(A @ x, b, ALLOWED, "x should solve Ax = b", scale=scale, formula="the relative residual")
    free, has = expected[1].shape[1], Z.shape[1]
    kit.require(has == free, f"Z needs one column for each free unknown. That is {free}, but it has {has}.")
    if free:
        kit.require(Z.any(axis=0).all(), "A column of Z is zero, so the columns are not a basis.")
        Z = Z / [kit.norm(z) for z in Z.T]
        claim = "Each column z of Z should solve Az = 0"
        yield kit.close(A @ Z, 0, ALLOWED, claim, scale=kit.norm(A), formula="the relative residual")
        kit.require(np.linalg.cond(Z) < 1e10, "The columns of Z are dependent, so they are not a basis.")


def systems(*augmented: Matrix) -> Cases:
    return [(1.0 * M[:, :-1], 1.0 * M[:, -1]) for M in augmented]


def everyday(rng: Generator) -> Cases:
    """Solves systems with one solution, and systems whose last unknowns are free."""
    return systems(*(full_rank(rng, m, n + 1) for m, n in [(2, 2), (2, 3), (3, 3), (2, 4), (3, 6)]))


def free_unknowns_anywhere(rng: Generator) -> Cases:
    """Finds the free unknowns when they are not the last ones."""
    shapes = [(1, 3, [1]), (2, 4, [0, 2]), (3, 4, [1, 2]), (3, 6, [0, 2, 4]), (4, 5, [0, 3])]
    return systems(*(with_pivots(rng, *shape) for shape in shapes))


def no_solution(rng: Generator) -> Cases:
    """Returns None when the equations contradict each other."""
    shapes = [(2, 3, [0, 2]), (4, 3, [0, 1, 2]), (3, 5, [0, 1, 4])]
    in_the_middle = np.array([[1, 1, 1, 1], [1, 1, 1, 2], [1, 1, 1, 1]])
    at_the_end = np.array([[1, 1, 1], [1, 1, 1], [1, 1, 2]])
    opposite, by_a_little = np.array([[1, 2], [1, 3], [1, 1]]), np.array([[49, 50], [48, 49]])
    drawn = [with_pivots(rng, *shape) for shape in shapes]
    return systems(
        *drawn, at_the_end, opposite, in_the_middle, by_a_little, _echelon.barely_regular(), np.eye(1, 2, 1)
    )


def special_systems(rng: Generator) -> Cases:
    """Solves systems that need swaps, tall and homogeneous ones, a single equation, and 0 = 0."""
    homogeneous, tall = full_rank(rng, 2, 4) * [1, 1, 1, 0], with_pivots(rng, 4, 3, [0, 1])
    others = [homogeneous, tall, *_echelon.seemingly_reduced(), kit.whole(rng, 1, 2), np.zeros((2, 3))]
    return systems(*_echelon.needing_swaps(rng), *others)


def rounding_noise(rng: Generator) -> Cases:
    """Takes what rounding leaves of a dependent equation for 0."""
    return systems(*_echelon.inexact(rng))


def integers(rng: Generator) -> Cases:
    return [(M[:, :-1], M[:, -1]) for M in (full_rank(rng, 2, 4), full_rank(rng, 3, 5))]


def read_off(R: Matrix, *, last_free: bool = False, first_bound: bool = False, sign: int = -1) -> Solutions:
    n = R.shape[1] - 1
    pivots = [int(np.argmax(row != 0)) for row in R if row.any()]
    if n in pivots:
        return None
    first = list(range(len(pivots)))
    free = np.delete(np.arange(n), first if last_free else pivots)
    pivots = first if first_bound else pivots
    x, Z = np.zeros(n), np.eye(n)[:, free]
    x[pivots], Z[pivots] = R[: len(pivots), n], sign * R[: len(pivots), free]
    return x, Z


def last_unknowns_free(A: Matrix, b: Vector) -> Solutions:
    """The last unknowns are taken to be the free ones. The free ones belong to the columns with no pivot."""
    return read_off(reduce_rows(np.column_stack([A, b])), last_free=True, first_bound=True)


def last_unknowns_free_in_z(A: Matrix, b: Vector) -> Solutions:
    """The last unknowns are taken to be the free ones. The free ones belong to the columns with no pivot."""
    return read_off(reduce_rows(np.column_stack([A, b])), last_free=True)


def null_space_sign(A: Matrix, b: Vector) -> Solutions:
    """In Z the pivot unknowns have the wrong sign. A free unknown's terms move to the right-hand side."""
    return read_off(reduce_rows(np.column_stack([A, b])), sign=1)


@mistake(unstable=True)
def contradiction_missed(A: Matrix, b: Vector) -> Solutions:
    """A system without a solution does not give a bare None. A row that says 0 = c, c ≠ 0, calls for it."""
    return general_solution(A, b) or general_solution(A, 0 * b)


@mistake(unstable=True)
def exact_zero_test(A: Matrix, b: Vector) -> Solutions:
    """Only systems in which rounding leaves about 1e-16 of an equation go wrong. Use the threshold for 0."""
    return read_off(reduce_rows(np.column_stack([A, b]), tiny=0))


suite = Suite(
    reference=general_solution,
    check=check,
    groups=[
        Group(everyday, weight=3),
        Group(free_unknowns_anywhere, weight=2),
        Group(no_solution, weight=2),
        Group(special_systems),
        Group(rounding_noise),
    ],
    integers=integers,
    mistakes=[
        last_unknowns_free,
        last_unknowns_free_in_z,
        null_space_sign,
        contradiction_missed,
        exact_zero_test,
    ],
    figure=_figures.general_solution,
)
