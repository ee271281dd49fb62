"""Iterations that repeat one linear map: Richardson, Jacobi, Seidel, and relaxation (§3.3 to §3.6).

A and B are N×N; b, f and x0 have length N. Iterates are the rows of a (steps + 1)×N array, x0 first.
"""

import numpy as np

from reference.arrays import Matrix, Vector
from reference.contractions import fixed_point


def richardson(A: Matrix, b: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """The (steps + 1)×N iterates of x ↦ x − ω(Ax − b), for an N×N matrix A (§3.3)."""
    return fixed_point(lambda x: x - omega * (A @ x - b), x0, steps)


def richardson_optimal(A: Matrix) -> tuple[float, float]:
    """The ω that makes ‖I − ωA‖₂ least, and that norm, for a positive definite N×N matrix A (§3.3)."""
    eigenvalues = np.linalg.eigvalsh(A)
    low, high = eigenvalues.min(), eigenvalues.max()
    return 2 / (low + high), (high - low) / (high + low)


def is_diagonally_dominant(A: Matrix) -> bool:
    """Whether each diagonal entry of the N×N matrix A outweighs the rest of its row, strictly (§3.4)."""
    d = np.diag(A)
    return bool(np.all(np.abs(d) > np.abs(A - np.diag(d)).sum(axis=1)))


def jacobi(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The (steps + 1)×N iterates of Jacobi's method, for an N×N matrix A (§3.4).

    Raises ValueError for a zero on the diagonal.
    """
    d = np.diag(A)
    if np.any(d == 0):
        raise ValueError("there is a zero on the diagonal")
    rest = A - np.diag(d)
    return fixed_point(lambda x: (b - rest @ x) / d, x0, steps)


def seidel(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The (steps + 1)×N iterates of Seidel's method, for an N×N matrix A (§3.5).

    Raises ValueError for a zero on the diagonal.
    """
    if np.any(np.diag(A) == 0):
        raise ValueError("there is a zero on the diagonal")
    x = np.array(x0, dtype=float)
    iterates = [x.copy()]
    for _ in range(steps):
        for i in range(len(x)):
            x[i] = (b[i] - A[i, :i] @ x[:i] - A[i, i + 1 :] @ x[i + 1 :]) / A[i, i]
        iterates.append(x.copy())
    return np.array(iterates)


def transition_matrix(A: Matrix, method: str) -> Matrix:
    """The N×N matrix B with which "jacobi" or "seidel" is x ↦ Bx + f; A has a nonzero diagonal (§3.5)."""
    M = {"jacobi": np.diag(np.diag(A)), "seidel": np.tril(A)}[method]
    return np.linalg.solve(M, M - A)


def relaxation(B: Matrix, f: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """The (steps + 1)×N iterates of x ↦ (1 − ω)x + ω(Bx + f), for an N×N matrix B (§3.6)."""
    return fixed_point(lambda x: (1 - omega) * x + omega * (B @ x + f), x0, steps)


def sor(A: Matrix, b: Vector, x0: Vector, omega: float, steps: int) -> Matrix:
    """The (steps + 1)×N iterates of Seidel's method with each component relaxed at once (beyond §3.6).

    A is N×N with a nonzero diagonal.
    """
    x = np.array(x0, dtype=float)
    iterates = [x.copy()]
    for _ in range(steps):
        for i in range(len(x)):
            x[i] += omega * (b[i] - A[i] @ x) / A[i, i]
        iterates.append(x.copy())
    return np.array(iterates)
