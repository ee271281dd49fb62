"""Krylov subspace methods, which know the N×N matrix A only through matvec(v) = Av (§3.9.3)."""

from collections.abc import Callable

import numpy as np

from reference.arrays import Matrix, Vector


def krylov_basis(matvec: Callable[[Vector], Vector], v: Vector, n: int) -> Matrix:
    """Orthonormal columns, the first k of which span v, Av, …, Aᵏ⁻¹v, by Arnoldi's process (§3.9.3).

    v ≠ 0 has length N. The result is N×n, or narrower if the subspaces stop growing sooner.
    """
    basis = [v / np.linalg.norm(v)]
    while len(basis) < n:
        w = product = matvec(basis[-1])
        for q in basis:
            w = w - (w @ q) * q
        if np.linalg.norm(w) <= 1e-10 * np.linalg.norm(product):
            break
        basis.append(w / np.linalg.norm(w))
    return np.column_stack(basis)


def conjugate_gradient(matvec: Callable[[Vector], Vector], b: Vector, x0: Vector, steps: int) -> Matrix:
    """The (steps + 1)×N iterates of CG, for a positive definite A, with one product a step (§3.9.3).

    They stay where they are once the residual is at most 1e-14·‖b‖.
    """
    x = np.array(x0, dtype=float)
    p = r = b - matvec(x)
    iterates = [x]
    for _ in range(steps):
        if np.linalg.norm(r) > 1e-14 * np.linalg.norm(b):
            Ap, rr = matvec(p), r @ r
            alpha = rr / (Ap @ p)
            x, r = x + alpha * p, r - alpha * Ap
            p = r + (r @ r) / rr * p
        iterates.append(x)
    return np.array(iterates)


def gmres(matvec: Callable[[Vector], Vector], b: Vector, x0: Vector, n: int, cycles: int) -> Vector:
    """x, of length N, after so many cycles of GMRES with Krylov subspaces of dimension n (§3.9.3)."""
    x = np.array(x0, dtype=float)
    for _ in range(cycles):
        r = b - matvec(x)
        if np.linalg.norm(r) <= 1e-14 * np.linalg.norm(b):
            break
        V = krylov_basis(matvec, r, n)
        AV = np.column_stack([matvec(v) for v in V.T])
        x = x + V @ np.linalg.lstsq(AV, r, rcond=None)[0]
    return x
