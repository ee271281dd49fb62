"""Approximate solutions from a subspace (§3.9.1, §3.9.2).

A is N×N and regular, vectors have length N, and the n columns of S and of C are independent.
"""

import numpy as np

from reference.arrays import Matrix, Vector


def projection_method(A: Matrix, b: Vector, x0: Vector, S: Matrix, C: Matrix) -> Vector:
    """The x = x0 + Sα whose residual is orthogonal to the columns of C; S and C are N×n (§3.9.1)."""
    alpha = np.linalg.solve(C.T @ A @ S, C.T @ (b - A @ x0))
    return x0 + S @ alpha


def galerkin(A: Matrix, b: Vector, S: Matrix) -> Vector:
    """The x in the span of S (N×n) with the least error in the norm of the positive definite A (§3.9.1)."""
    alpha = np.linalg.solve(S.T @ A @ S, S.T @ b)
    return S @ alpha


def minimal_residual(A: Matrix, b: Vector, S: Matrix) -> Vector:
    """The x in the span of S (N×n) for which ‖b − Ax‖₂ is least (§3.9.1)."""
    C = A @ S
    alpha = np.linalg.solve(C.T @ C, C.T @ b)
    return S @ alpha


def orthogonalized_projection(A: Matrix, b: Vector, C: Matrix) -> Vector:
    """The orthogonal projection of the solution x* on the span of AᵀC (N×n), found without x* (§3.9.2)."""
    E, gamma = np.zeros(C.shape), np.zeros(C.shape[1])  # gamma[k] is ⟨x*, e_k⟩
    for k, c in enumerate(C.T):
        s = A.T @ c
        h = E[:, :k].T @ s
        e = s - E[:, :k] @ h
        length = np.linalg.norm(e)
        E[:, k] = e / length
        gamma[k] = (b @ c - h @ gamma[:k]) / length
    return E @ gamma


def a_orthonormalize(A: Matrix, S: Matrix) -> Matrix:
    """Gram-Schmidt on the columns of S (N×n) in ⟨x, y⟩_A, for positive definite A. Returns N×n (§3.9.2)."""
    E = np.zeros(S.shape)
    for k, s in enumerate(S.T):
        e = s - E[:, :k] @ (E[:, :k].T @ (A @ s))
        E[:, k] = e / np.sqrt((A @ e) @ e)
    return E
