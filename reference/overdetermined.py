"""Linear systems in the sense of least squares (§5.1)."""

import numpy as np

from reference.arrays import Matrix, Vector


def least_squares_gradient(A: Matrix, b: Vector, x0: Vector, steps: int) -> Matrix:
    """The gradient method on A*Ax = A*b, for an M×N matrix A of rank N (§5.1).

    b has length M and x0 length N. Returns the iterates as the rows of a (steps + 1)×N array.
    """
    x, iterates = x0, [x0]
    for _ in range(steps):
        r = A.T @ (A @ x - b)
        if np.linalg.norm(r) > 1e-14 * np.linalg.norm(A.T @ b):
            Ar = A @ r
            x = x - (r @ r) / (Ar @ Ar) * r
        iterates.append(x)
    return np.array(iterates, dtype=float)


def normal_equations(A: Matrix, b: Vector) -> Vector:
    """The x of length N that minimises ‖Ax − b‖, for a well-conditioned M×N matrix A of rank N (§5.1.2)."""
    return np.linalg.solve(A.T @ A, A.T @ b)


def least_squares_qr(A: Matrix, b: Vector) -> Vector:
    """The x of length N that minimises ‖Ax − b‖, for an M×N matrix A of rank N (beyond §5.1.2).

    A*A is never formed, so the condition number is not squared.
    """
    Q, R = np.linalg.qr(A)
    return np.linalg.solve(R, Q.T @ b)
