"""Solving with the QR factors."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.direct import _factors, _figures
from reference.qr_factorizations import qr_solve
from reference.triangular import back_substitution


def check(got: object, Q: Matrix, R: Matrix, b: Vector) -> Measures:
    yield _factors.solution_of(got, [Q, R], b, "QRx = b")


def everyday(rng: Generator) -> Cases:
    """Solves well-conditioned systems."""
    (R, b), *larger = _factors.ordinary_triangles(rng)
    rotation = np.array([[0.6, -0.8], [0.8, 0.6]])
    return [(rotation, R, 5 * b), *((kit.orthogonal(rng, len(b)), R, b) for R, b in larger)]


def special_systems(rng: Generator) -> Cases:
    """Solves a single equation, and systems with zeros, ones or a small diagonal entry."""
    # Q*b is exactly the triangle's own right-hand side, with its zeros.
    shifted = [
        (-np.roll(np.eye(len(b)), 1, axis=0), R, 0 - np.roll(b, 1))
        for R, b in _factors.special_triangles(rng)
    ]
    return [*shifted, (np.diag([1.0, -1, 1]), *kit.with_rhs(rng, kit.upper(rng, 3)))]


def extreme_scales(rng: Generator) -> Cases:
    """Solves systems whose entries are all very small or very large."""
    return [(kit.orthogonal(rng, len(b)), R, b) for R, b in _factors.scaled_triangles(rng)]


def integers(rng: Generator) -> Cases:
    factors = [np.array([[0, -1], [1, 0]]), np.eye(5, dtype=int)[[1, 2, 3, 4, 0]], kit.orthogonal(rng, 3)]
    return [(Q, *kit.with_rhs(rng, _factors.whole_upper(rng, len(Q)))) for Q in factors]


def q_not_transposed(Q: Matrix, R: Matrix, b: Vector) -> Vector:
    """b is multiplied by Q. To move Q to the other side you need its inverse, which is Q*."""
    return qr_solve(Q.T, R, b)


def steps_exchanged(Q: Matrix, R: Matrix, b: Vector) -> Vector:
    """The two steps are in the wrong order, so x solves RQx = b. Which factor is outermost in Q(Rx)?"""
    return Q.T @ back_substitution(R, b)


def q_ignored(Q: Matrix, R: Matrix, b: Vector) -> Vector:
    """Q has no effect: x solves Rx = b. The back substitution needs a new right-hand side."""
    return back_substitution(R, b)


def multiplied_by_r(Q: Matrix, R: Matrix, b: Vector) -> Vector:
    """Q*b is multiplied by R. It is the right-hand side of a system with R, which has to be solved."""
    return R @ Q.T @ b


suite = Suite(
    reference=qr_solve,
    check=check,
    groups=[Group(everyday, weight=6), Group(special_systems, weight=2), Group(extreme_scales)],
    integers=integers,
    mistakes=[q_not_transposed, steps_exchanged, q_ignored, multiplied_by_r],
    figure=_figures.qr_solve,
)
