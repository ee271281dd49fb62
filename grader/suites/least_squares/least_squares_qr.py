"""Least squares by a QR factorization."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector, mistake
from grader.suites.least_squares import _figures
from grader.suites.least_squares._minimiser import edge_cases, everyday, integers, minimises
from reference.overdetermined import least_squares_qr, normal_equations


def check(got: object, A: Matrix, b: Vector, allowed: float | None = None) -> Measures:
    yield minimises(kit.read_array(got, A.shape[1:], "x"), A, b, "x should minimise ‖Ax − b‖", allowed)


def check_ill_conditioned(got: object, A: Matrix, b: Vector) -> Measures:
    return check(got, A, b, allowed=1e-5)


def ill_conditioned(rng: Generator) -> Cases:
    """Keeps five digits at a condition number of 10⁹, where the normal equation keeps none."""
    lauchli = np.vstack([np.ones(3), 1e-8 * np.eye(3)])  # A*A rounds to a matrix of ones
    cases = [(lauchli, lauchli @ [1, 2, 4])]
    for m, n in [(9, 4), (20, 7)]:
        A, b = kit.with_rhs(rng, kit.conditioned(rng, (m, n), cond=0.999e9))
        outside = np.linalg.qr(A, mode="complete")[0][:, -1]
        cases.append((A, b + 2e-11 * kit.norm(b) * outside))
    return cases


@mistake(unstable=True)
def condition_squared(A: Matrix, b: Vector) -> Vector:
    """Ill-conditioned systems lose their digits. That happens when A*A or R*R is used, and with the Q of
    Gram-Schmidt, which is not orthogonal enough. Solve Rx = Q*b with Householder's factors."""
    return normal_equations(A, b)


@mistake(unstable=True)
def gram_schmidt(A: Matrix, b: Vector) -> Vector:
    """Ill-conditioned systems lose their digits. That happens when A*A or R*R is used, and with the Q of
    Gram-Schmidt, which is not orthogonal enough. Solve Rx = Q*b with Householder's factors."""
    Q, R = np.array(A, dtype=float), np.zeros((A.shape[1], A.shape[1]))
    for k in range(len(R)):
        Q[:, k] /= np.linalg.norm(Q[:, k])
        R[k, k:] = Q[:, k] @ A[:, k:]
        Q[:, k + 1 :] -= np.outer(Q[:, k], Q[:, k] @ Q[:, k + 1 :])
    return np.linalg.solve(R, Q.T @ b)


def q_not_transposed(A: Matrix, b: Vector) -> Vector:
    """b is multiplied by Q. To undo Q in QRx = b takes its transpose."""
    Q, R = np.linalg.qr(A, mode="complete")
    return np.linalg.solve(R[: A.shape[1]], (Q @ b)[: A.shape[1]])


def r_not_solved(A: Matrix, b: Vector) -> Vector:
    """The result is Q*b, which is only the right-hand side of the triangular system for x."""
    return np.linalg.qr(A)[0].T @ b


suite = Suite(
    reference=least_squares_qr,
    check=check,
    groups=[
        Group(everyday, weight=3),
        Group(ill_conditioned, weight=5, check=check_ill_conditioned),
        Group(edge_cases),
    ],
    integers=integers,
    mistakes=[condition_squared, gram_schmidt, q_not_transposed, r_not_solved],
    may_use=["qr", "solve"],
    figure=_figures.least_squares_qr,
)
