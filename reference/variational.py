"""Solving a symmetric positive definite system by minimising its energy functional (§3.7, §3.8)."""

import numpy as np

from reference.arrays import Matrix, Vector


def energy(A: Matrix, b: Vector, x: Vector) -> tuple[float, float]:
    """‖x‖_A and F(x) = ⟨Ax, x⟩ − 2⟨x, b⟩, for a positive definite N×N matrix A and N-vectors (§3.7)."""
    square = (A @ x) @ x
    return np.sqrt(square), square - 2 * (x @ b)


def line_minimum(A: Matrix, b: Vector, x: Vector, e: Vector) -> Vector:
    """The point x + te where F is least, for a positive definite N×N matrix A and N-vectors, e ≠ 0 (§3.7)."""
    r = A @ x - b
    return x - (r @ e) / ((A @ e) @ e) * e


def gradient_method(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The (steps + 1)×N iterates of steepest descent, for a positive definite N×N matrix A (§3.8).

    They stay where they are once the residual is at most 1e-14·‖b‖.
    """
    x = np.array(x0, dtype=float)
    iterates = [x]
    for _ in range(steps):
        r = A @ x - b
        if np.linalg.norm(r) > 1e-14 * np.linalg.norm(b):
            x = x - (r @ r) / ((A @ r) @ r) * r
        iterates.append(x)
    return np.array(iterates)
