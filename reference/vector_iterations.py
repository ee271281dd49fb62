"""One eigenvalue at a time: the power iteration and its relatives (§4.2 to §4.4)."""

import numpy as np

from reference.arrays import Matrix, Vector


def rayleigh_quotient(A: Matrix, x: Vector) -> complex:
    """⟨Ax, x⟩/‖x‖² for an N×N matrix A and a nonzero x of length N, real or complex (§4.2)."""
    # ⟨u, v⟩ conjugates v, and np.vdot conjugates its first argument.
    return np.vdot(x, A @ x) / np.linalg.norm(x) ** 2


def power_iteration(A: Matrix, x0: Vector, steps: int) -> tuple[Vector, Vector]:
    """Approach the eigenvalue of largest modulus of a normal N×N matrix A (§4.2).

    Returns the `steps` quotients μ_k = ⟨x_{k+1}, x_k⟩/‖x_k‖², where x_{k+1} = Ax_k, and x_steps at length 1.
    """
    x, estimates = x0 / np.linalg.norm(x0), []
    for _ in range(steps):
        y = A @ x
        estimates.append(np.vdot(x, y))
        x = y / np.linalg.norm(y)
    return np.array(estimates), x


def inverse_iteration(A: Matrix, x0: Vector, steps: int) -> tuple[Vector, Vector]:
    """Approach the eigenvalue of least modulus of a regular, normal N×N matrix A (§4.3).

    Returns the `steps` estimates 1/μ_k, where Ax_{k+1} = x_k, and x_steps at length 1.
    """
    x, estimates = x0 / np.linalg.norm(x0), []
    for _ in range(steps):
        y = np.linalg.solve(A, x)
        estimates.append(1 / np.vdot(x, y))
        x = y / np.linalg.norm(y)
    return np.array(estimates), x


def shifted_inverse_iteration(A: Matrix, shift: float, x0: Vector, steps: int) -> tuple[Vector, Vector]:
    """Approach the eigenvalue of a normal N×N matrix A that is nearest to `shift` (§4.4).

    Returns the `steps` estimates shift + 1/μ_k, where (A − shift·I)x_{k+1} = x_k, and x_steps at length 1.
    """
    estimates, x = inverse_iteration(A - shift * np.eye(len(A)), x0, steps)
    return shift + estimates, x
