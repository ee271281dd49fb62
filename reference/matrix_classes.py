"""What kind of matrix is it? Regular, definite, symmetric, orthogonal, normal (§1.1, §1.2, §1.5)."""

import numpy as np

from reference.arrays import Matrix


def determinant_by_minors(A: Matrix) -> float:
    """det A of an N×N matrix, by expansion along the first row; the work grows like N! (§1.1)."""
    A = np.asarray(A, dtype=float)
    if len(A) == 1:
        return float(A[0, 0])
    determinant = 0.0
    for j in range(len(A)):
        minor = np.delete(A[1:], j, axis=1)
        determinant += (-1) ** j * A[0, j] * determinant_by_minors(minor)
    return float(determinant)


def definiteness(A: Matrix) -> str:
    """The class of a symmetric nonzero N×N matrix, such as "positive semidefinite" (§1.2).

    An eigenvalue within 1e-10·ρ(A) of 0 counts as 0.
    """
    eigenvalues = np.linalg.eigvalsh(A)
    zero = 1e-10 * np.abs(eigenvalues).max()
    positive, negative = eigenvalues > zero, eigenvalues < -zero
    if positive.any() and negative.any():
        return "indefinite"
    if positive.any():
        return "positive definite" if positive.all() else "positive semidefinite"
    return "negative definite" if negative.all() else "negative semidefinite"


def matrix_properties(A: Matrix) -> set[str]:
    """Those of "symmetric", "orthogonal" and "normal" that hold for an N×N matrix, to 1e-10 (§1.5)."""
    A = np.asarray(A, dtype=float)
    size = np.linalg.norm(A)
    holds = {
        "symmetric": np.linalg.norm(A - A.T) <= 1e-10 * size,
        "orthogonal": np.linalg.norm(A.T @ A - np.eye(len(A))) <= 1e-10,
        "normal": np.linalg.norm(A @ A.T - A.T @ A) <= 1e-10 * size**2,
    }
    return {name for name in holds if holds[name]}
