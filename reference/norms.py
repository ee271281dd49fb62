"""The sizes of vectors and matrices (§1.3, §1.6)."""

import numpy as np

from reference.arrays import Matrix, Vector


def vector_norm(x: Vector, kind: str) -> float:
    """The "max", "sum" or "euclidean" norm of a vector of length N (§1.3). Another kind raises ValueError."""
    sizes = np.abs(np.asarray(x, dtype=float))
    if kind == "max":
        return float(sizes.max())
    if kind == "sum":
        return float(sizes.sum())
    if kind == "euclidean":
        return float(np.sqrt(sizes @ sizes))
    raise ValueError(f"the kind has to be 'max', 'sum' or 'euclidean', not {kind!r}")


def matrix_norm(A: Matrix, kind: str) -> float:
    """A norm of an M×N matrix: entrywise "max", "sum" or "frobenius", or induced "row" or "column" (§1.6).

    Another kind raises ValueError.
    """
    sizes = np.abs(np.asarray(A, dtype=float))
    if kind == "max":
        return float(sizes.max())
    if kind == "sum":
        return float(sizes.sum())
    if kind == "frobenius":
        return float(np.sqrt(np.sum(sizes**2)))
    if kind == "row":
        return float(sizes.sum(axis=1).max())
    if kind == "column":
        return float(sizes.sum(axis=0).max())
    raise ValueError(f"the kind has to be 'max', 'sum', 'frobenius', 'row' or 'column', not {kind!r}")


def spectral_radius(A: Matrix) -> float:
    """ρ(A), the largest modulus of an eigenvalue of an N×N matrix (§1.6)."""
    return float(np.abs(np.linalg.eigvals(A)).max())


def spectral_norm(A: Matrix) -> float:
    """‖A‖₂ of an M×N matrix: the root of the largest eigenvalue of A*A (§1.6)."""
    A = np.asarray(A, dtype=float)
    return float(np.sqrt(np.linalg.eigvalsh(A.T @ A).max()))
