"""Projecting the unknown solution on the span of AᵀC."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.iterative import _minimum_figures
from grader.suites.iterative import _subspaces as spaces
from reference.projection_methods import orthogonalized_projection


def check(got: object, A: Matrix, b: Vector, C: Matrix) -> Measures:
    x, expected = kit.read_array(got, b.shape, "x"), orthogonalized_projection(A, b, C)
    scale = spaces.size_of(A, b)
    yield spaces.in_span(x, A.T @ C, scale, "x should lie in the span of AᵀC")
    yield kit.close(x, expected, spaces.ALLOWED, "x should be the projection of the solution", scale=scale)


def everyday(rng: Generator) -> Cases:
    """Projects the solution, for matrices that are not symmetric."""
    return [
        *(kit.as_floats(*case) for case in integers(rng)),
        *spaces.problems(rng, kit.conditioned, spaces.ORDINARY),
    ]


def edge_cases(rng: Generator) -> Cases:
    """Copes with one column, the whole space, unit vectors, and very small or very large entries."""
    return spaces.unusual_problems(rng, kit.conditioned)


def integers(rng: Generator) -> list[spaces.Problem]:
    return spaces.whole_problems(rng, symmetric=False)


def _gram_schmidt(S: Matrix) -> tuple[Matrix, Matrix]:
    E, R = np.linalg.qr(S)
    signs = np.sign(R.diagonal())
    return E * signs, R * signs[:, None]


def missing_divisor(A: Matrix, b: Vector, C: Matrix) -> Vector:
    """The coefficients are not divided by ‖ẽ_k‖, though the vectors e_k are."""
    E, R = _gram_schmidt(A.T @ C)
    return E @ np.linalg.solve(np.tril(R.T, -1) + np.eye(len(R)), C.T @ b)


def divisor_only_at_first(A: Matrix, b: Vector, C: Matrix) -> Vector:
    """Only the first coefficient is divided by ‖ẽ_k‖. Every one of them needs its divisor."""
    E, R = _gram_schmidt(A.T @ C)
    divisors = np.ones(len(R))
    divisors[0] = R[0, 0]
    return E @ np.linalg.solve(np.tril(R.T, -1) + np.diag(divisors), C.T @ b)


def earlier_terms_left_out(A: Matrix, b: Vector, C: Matrix) -> Vector:
    """Each coefficient is just ⟨b, c_k⟩/‖ẽ_k‖. What Gram-Schmidt takes off s_k has to come off it too."""
    E, R = _gram_schmidt(A.T @ C)
    return E @ (C.T @ b / R.diagonal())


def not_transposed(A: Matrix, b: Vector, C: Matrix) -> Vector:
    """The vectors are A c_k instead of Aᵀc_k. Only with the transpose is ⟨x*, s_k⟩ equal to ⟨b, c_k⟩."""
    return orthogonalized_projection(A.T, b, C)


def projects_b(A: Matrix, b: Vector, C: Matrix) -> Vector:
    """This is the projection of b. It is the solution x* that should be projected."""
    return orthogonalized_projection(A, A @ b, C)


suite = Suite(
    reference=orthogonalized_projection,
    check=check,
    groups=[Group(everyday, weight=7), Group(edge_cases, weight=2)],
    integers=integers,
    mistakes=[missing_divisor, divisor_only_at_first, earlier_terms_left_out, not_transposed, projects_b],
    may_use=["triangular"],
    figure=_minimum_figures.orthogonalized_projection,
)
