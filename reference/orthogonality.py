"""Angles, orthonormal systems and orthogonal projection (§1.4, §1.5)."""

import numpy as np

from reference.arrays import Matrix, Vector


def angle_between(x: Vector, y: Vector) -> float:
    """The angle in [0, π] between two vectors of length N (§1.4). A zero vector raises ValueError."""
    x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    lengths = np.linalg.norm(x) * np.linalg.norm(y)
    if lengths == 0:
        raise ValueError("a zero vector has no direction")
    # Rounding can push the cosine of parallel vectors just past ±1.
    return float(np.arccos(np.clip(x @ y / lengths, -1, 1)))


def gram_schmidt(A: Matrix) -> Matrix:
    """The independent columns of an N×m matrix, orthonormalised in order; the result is N×m (§1.5)."""
    E = np.zeros(A.shape)
    for k in range(A.shape[1]):
        remainder = A[:, k] - E[:, :k] @ (E[:, :k].T @ A[:, k])
        E[:, k] = remainder / np.linalg.norm(remainder)
    return E


def project(x: Vector, E: Matrix) -> Vector:
    """The projection of x, of length N, on the span of the orthonormal columns of the N×m matrix E (§1.5)."""
    coefficients = E.T @ np.asarray(x, dtype=float)
    return E @ coefficients
