"""Elimination with each choice of pivots (§2.1), and two ways to an orthogonal factor (§2.6, §2.7)."""

from dataclasses import dataclass

import numpy as np

from grader.kit import conditioned
from grader.web.labs.code import Code
from grader.web.labs.numerics.errors import relative_error
from reference.elimination import gauss_full_pivot, gauss_solve
from reference.factorizations import lu
from reference.qr_factorizations import qr_gram_schmidt, qr_householder
from reference.triangular import back_substitution, forward_substitution

NONE, PARTIAL, FULL = PIVOTINGS = ("No pivoting", "Partial pivoting", "Full pivoting")
PIVOT_EXPONENTS = range(-15, 1)
SOLUTION = np.array([1.0, 2.0, 3.0])
COND_EXPONENTS = range(15)
QR_SIZE = 12


def pivot_system(delta: float, *, scaled: bool) -> tuple[np.ndarray, np.ndarray]:
    """A harmless system whose first entry is δ. Scaling the first equation by 3/δ disguises that."""
    A = np.array([[delta, 0.7, 0.3], [1.1, 0.9, 2.3], [1.9, -1.3, 0.6]])
    if scaled:
        A[0] *= 3 / delta
    return A, A @ SOLUTION


@dataclass(frozen=True)
class Stage:
    tableau: np.ndarray  # (A | b)
    unknowns: tuple[int, ...]  # the one that each column belongs to
    pivot: tuple[int, int] | None  # the entry chosen for the next step


def elimination_stages(A: np.ndarray, b: np.ndarray, pivoting: str) -> list[Stage]:
    """The tableau at the start, and after each column is cleared."""
    M, order, stages = np.column_stack([A, b]), np.arange(len(A)), []
    for k in range(len(A) - 1):
        rows, columns = {NONE: (1, 1), PARTIAL: (len(A), 1), FULL: (len(A), len(A) - k)}[pivoting]
        candidates = np.abs(M[k : k + rows, k : k + columns])
        p, q = (k + int(index) for index in np.unravel_index(candidates.argmax(), candidates.shape))
        stages.append(Stage(M.copy(), tuple(order), (p, q)))
        M[[k, p]] = M[[p, k]]
        M[:, [k, q]], order[[k, q]] = M[:, [q, k]], order[[q, k]]
        M[k + 1 :] -= np.outer(M[k + 1 :, k] / M[k, k], M[k])
        M[k + 1 :, k] = 0
    return [*stages, Stage(M, tuple(order), None)]


def pivoting_errors(code: Code, *, scaled: bool) -> dict[str, list[float]]:
    """The error of x for each size of δ."""
    systems = [pivot_system(10.0**exponent, scaled=scaled) for exponent in PIVOT_EXPONENTS]
    factors = code.tuples(lu, [(A,) for A, _ in systems], L=(3, 3), U=(3, 3))
    calls = [((3,), system) for system in systems]
    solutions = {
        NONE: [_substitute(L, U, b) for (L, U), (_, b) in zip(factors, systems, strict=True)],
        PARTIAL: code.each(gauss_solve, calls),
        FULL: code.each(gauss_full_pivot, calls),
    }
    return {name: [relative_error(x, SOLUTION) for x in found] for name, found in solutions.items()}


def _substitute(L: np.ndarray, U: np.ndarray, b: np.ndarray) -> np.ndarray:
    if not (L.diagonal().all() and U.diagonal().all()):
        return np.full(len(b), np.nan)
    return back_substitution(U, forward_substitution(L, b))


@dataclass(frozen=True)
class Factored:
    defect: np.ndarray  # Q*Q − I
    residual: float  # of QR against A

    @property
    def loss(self) -> float:
        return float(np.abs(self.defect).max())


def qr_factorings(code: Code) -> dict[str, list[Factored]]:
    """For each condition number, on matrices that share their singular vectors."""
    matrices = [conditioned(np.random.default_rng(2), QR_SIZE, cond=10.0**k) for k in COND_EXPONENTS]
    square, found = (QR_SIZE, QR_SIZE), {}
    for name, function in (("Gram-Schmidt", qr_gram_schmidt), ("Householder", qr_householder)):
        factors = code.tuples(function, [(A,) for A in matrices], Q=square, R=square)
        found[name] = [
            Factored(Q.T @ Q - np.eye(QR_SIZE), relative_error(Q @ R, A))
            for A, (Q, R) in zip(matrices, factors, strict=True)
        ]
    return found
