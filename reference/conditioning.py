"""How far a change in b can move the solution of Ax = b (§1.7)."""

import numpy as np

from reference.arrays import Matrix, Vector
from reference.norms import spectral_norm


def condition_number(A: Matrix, kind: str) -> float:
    """‖A‖·‖A⁻¹‖ of a regular N×N matrix, in the "row", "column" or "spectral" norm (§1.7)."""
    inverse = np.linalg.inv(A)
    if kind == "row":
        return float(np.linalg.norm(A, np.inf) * np.linalg.norm(inverse, np.inf))
    if kind == "column":
        return float(np.linalg.norm(A, 1) * np.linalg.norm(inverse, 1))
    if kind == "spectral":
        return spectral_norm(A) * spectral_norm(inverse)
    raise ValueError(f"the kind has to be 'row', 'column' or 'spectral', not {kind!r}")


def perturbation_bound(A: Matrix, b: Vector, db: Vector) -> float:
    """The perturbation lemma's bound on ‖Δx‖₂/‖x‖₂, where Ax = b and A(x + Δx) = b + db (§1.7).

    A is N×N and regular; b and db have length N, and b is not zero.
    """
    return float(np.linalg.cond(A) * np.linalg.norm(db) / np.linalg.norm(b))
