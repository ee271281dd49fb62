"""The energy norm and the energy functional."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector, norm
from grader.suites.iterative import _minimum_figures
from grader.suites.iterative._descent import whole_spd_run
from reference.variational import energy

Pair = tuple[float, float]


def check(got: object, A: Matrix, b: Vector, x: Vector) -> Measures:
    length, value = kit.read_parts(got, norm=(), F=())
    right_length, right_value = energy(A, b, x)
    allowed = kit.rounding(len(A), np.linalg.cond(A))
    yield kit.close(length, right_length, allowed, "The first result should be ‖x‖_A = √⟨Ax, x⟩")
    terms = right_length**2 + 2 * norm(x) * norm(b)  # they may cancel
    yield kit.close(value, right_value, allowed, "F(x) should be ⟨Ax, x⟩ − 2⟨x, b⟩", scale=terms)


def drawn(rng: Generator, n: int, scale: float = 1) -> tuple[Matrix, Vector, Vector]:
    return scale * kit.spd(rng, n), scale * kit.entries(rng, n), kit.entries(rng, n)


def everyday(rng: Generator) -> Cases:
    """Computes the norm and the functional."""
    A, _, x = drawn(rng, 4)
    negative = (A, A @ x * rng.uniform(1.5, 2), x)
    return [kit.as_floats(*whole_spd_run(rng, 2, 0)[:3]), negative, *(drawn(rng, n) for n in (2, 3, 10))]


def edge_cases(rng: Generator) -> Cases:
    """Copes with one unknown, zero vectors, the solution itself, and very small or very large entries."""
    A, b, x = drawn(rng, 3)
    special = [(A, b, np.zeros(3)), (A, np.zeros(3), x), (A, A @ x, x)]
    return [drawn(rng, 1), *special, *(drawn(rng, 3, scale) for scale in kit.SCALES)]


def integers(rng: Generator) -> Cases:
    return [whole_spd_run(rng, n, 0)[:3] for n in (2, 3)]


def halved_functional(A: Matrix, b: Vector, x: Vector) -> Pair:
    """F is half of what it should be. Many books use ½⟨Ax, x⟩ − ⟨x, b⟩, but this course doubles that."""
    length, value = energy(A, b, x)
    return length, value / 2


def missing_root(A: Matrix, b: Vector, x: Vector) -> Pair:
    """The first result is ⟨Ax, x⟩, which is the square of the norm."""
    length, value = energy(A, b, x)
    return length**2, value


def euclidean_norm(A: Matrix, b: Vector, x: Vector) -> Pair:
    """The first result is the Euclidean norm of x. The energy norm has A in it."""
    return norm(x), energy(A, b, x)[1]


def missing_two(A: Matrix, b: Vector, x: Vector) -> Pair:
    """In F, the term ⟨x, b⟩ lacks its factor 2, so the minimum is not at the solution."""
    return energy(A, b / 2, x)


def wrong_sign(A: Matrix, b: Vector, x: Vector) -> Pair:
    """In F, the term 2⟨x, b⟩ is added. It should be subtracted."""
    return energy(A, -b, x)


suite = Suite(
    reference=energy,
    check=check,
    groups=[Group(everyday, weight=7), Group(edge_cases, weight=2)],
    integers=integers,
    mistakes=[halved_functional, missing_root, euclidean_norm, missing_two, wrong_sign],
    may_use=["triangular"],
    figure=_minimum_figures.energy,
)
