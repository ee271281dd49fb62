"""The iterative methods of chapter 3 on one system, and the transient growth of §3.2."""

from dataclasses import dataclass

import numpy as np

from grader.kit import operator
from grader.web.labs.code import Code
from grader.web.labs.numerics.errors import FLOOR
from reference.krylov import conjugate_gradient, gmres
from reference.stationary import jacobi, relaxation, richardson, seidel, sor
from reference.variational import gradient_method

METHODS = ("Richardson", "Jacobi", "Seidel", "SOR", "Gradient", "CG")
RACE_SIZE = RACE_STEPS = 60
GMRES_STEPS = (1, 3, 6, 10, 15, 20, 30, 40, 50, 60)  # it returns only its last iterate
PATH_STEPS = 25


@dataclass(frozen=True)
class System:
    A: np.ndarray  # positive definite
    solution: np.ndarray
    start: np.ndarray

    @property
    def b(self) -> np.ndarray:
        return self.A @ self.solution

    @property
    def best_richardson(self) -> float:
        return float(2 / np.linalg.eigvalsh(self.A)[[0, -1]].sum())

    @property
    def best_sor(self) -> float:
        """Young's formula, which holds for tridiagonal matrices."""
        jacobi_rate = np.abs(
            np.linalg.eigvals(np.eye(len(self.A)) - self.A / self.A.diagonal()[:, None])
        ).max()
        return float(2 / (1 + np.sqrt(1 - jacobi_rate**2)))

    def errors(self, iterates: np.ndarray) -> np.ndarray:
        """Of each row, in the energy norm and relative to the start's."""
        e = np.vstack([self.start, iterates]) - self.solution
        norms = np.linalg.norm(e @ np.linalg.cholesky(self.A), axis=1)
        return np.maximum(norms[1:] / norms[0], FLOOR)

    def contour(self, level: float) -> np.ndarray:
        """The points of the plane, as rows, whose relative error is `level`."""
        L, angles = np.linalg.cholesky(self.A), np.linspace(0, 2 * np.pi, 121)
        radius = level * np.linalg.norm((self.start - self.solution) @ L)
        return self.solution + radius * np.linalg.solve(L.T, [np.cos(angles), np.sin(angles)]).T


def chain(cond: float) -> System:
    """tridiag(−1, d, −1), with the d that gives this condition number."""
    d = 2 * np.cos(np.pi / (RACE_SIZE + 1)) * (cond + 1) / (cond - 1)
    A = d * np.eye(RACE_SIZE) - np.eye(RACE_SIZE, k=1) - np.eye(RACE_SIZE, k=-1)
    # Mostly smooth, so that the slowest eigenvector, which sets each method's rate, leads from the start.
    solution = 1 + 0.1 * np.random.default_rng(3).standard_normal(RACE_SIZE)
    return System(A, solution, np.zeros(RACE_SIZE))


def valley(cond: float, tilt: float, bearing: float) -> System:
    """A 2×2 system whose valley is tilted by so many degrees. The start lies on a contour, at `bearing`."""
    t, s = np.radians([tilt, bearing])
    Q = np.array([[np.cos(t), -np.sin(t)], [np.sin(t), np.cos(t)]])
    A, solution = Q * [1, cond] @ Q.T, np.ones(2)
    return System((A + A.T) / 2, solution, solution + 3 * Q @ [np.cos(s), np.sin(s) / np.sqrt(cond)])


def iterates(
    code: Code, method: str, system: System, steps: int, *, omega: float, share: float
) -> np.ndarray:
    """`omega` is SOR's, and Richardson takes this `share` of its best ω."""
    A, b, x0, shape = system.A, system.b, system.start, (steps + 1, len(system.A))
    match method:
        case "Richardson":
            return code.one(richardson, shape, A, b, x0, share * system.best_richardson, steps)
        case "SOR":
            return code.one(sor, shape, A, b, x0, omega, steps)
        case "CG":
            return code.one(conjugate_gradient, shape, operator(A), b, x0, steps)
    return code.one(
        {"Jacobi": jacobi, "Seidel": seidel, "Gradient": gradient_method}[method], shape, A, b, x0, steps
    )


def race(
    code: Code, system: System, *, omega: float, share: float
) -> dict[str, tuple[np.ndarray, np.ndarray]]:
    """Each method's steps, and its errors after them."""
    steps = np.arange(RACE_STEPS + 1)
    found = {
        method: (steps, system.errors(iterates(code, method, system, RACE_STEPS, omega=omega, share=share)))
        for method in METHODS
    }
    calls = [((RACE_SIZE,), (operator(system.A), system.b, system.start, n, 1)) for n in GMRES_STEPS]
    return found | {"GMRES": (np.array(GMRES_STEPS), system.errors(np.array(code.each(gmres, calls))))}


def transient(code: Code, size: int, diagonal: float, coupling: float, steps: int) -> np.ndarray:
    """The iterates of x ↦ Bx from the last unit vector, for a bidiagonal B. Relaxation by 1 is just that."""
    B = diagonal * np.eye(size) + coupling * np.eye(size, k=1)
    return code.one(relaxation, (steps + 1, size), B, np.zeros(size), np.eye(size)[-1], 1.0, steps)
