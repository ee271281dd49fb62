"""Interpolation of values at scattered points of the plane."""

import numpy as np

from reference.arrays import Matrix, Vector


def _distances(query: Matrix, points: Matrix) -> Matrix:
    """The M×N distances between the rows of an M×2 and an N×2 matrix."""
    r: Matrix = np.linalg.norm(query[:, None] - points, axis=2)
    return r


def _thin_plate(r: np.ndarray) -> np.ndarray:
    """r²·log r, with its limit 0 at r = 0."""
    phi: np.ndarray = r**2 * np.log(np.where(r == 0, 1, r))
    return phi


def shepard(points: Matrix, values: Vector, query: Matrix, p: float) -> Vector:
    """At M×2 query points, the mean of the values at N×2 points, weighted by 1/distanceᵖ (§8.2)."""
    result = np.zeros(len(query))
    for i, r in enumerate(_distances(query, points)):
        w = r == 0 if np.any(r == 0) else r ** -float(p)  # at a node, only its own value counts
        result[i] = w @ values / w.sum()
    return result


def rbf_kernel(r: np.ndarray, kind: str, c: float) -> np.ndarray:
    """Φ at an array of distances. Raises ValueError unless kind is "mq", "imq", "tps" or "gauss" (§8.3)."""
    r = np.array(r, dtype=float)
    if kind == "mq":
        return np.sqrt(r**2 + c**2)
    if kind == "imq":
        return 1 / np.sqrt(r**2 + c**2)
    if kind == "tps":
        return _thin_plate(r)
    if kind == "gauss":
        return np.exp(-(c**2) * r**2)
    raise ValueError(f"unknown kind {kind!r}")


def rbf_interpolate(points: Matrix, values: Vector, query: Matrix, kind: str, c: float) -> Vector:
    """At M×2 query points, the sum of radial functions that takes the values at N×2 points (§8.3)."""
    alpha = np.linalg.solve(rbf_kernel(_distances(points, points), kind, c), values)
    result: Vector = rbf_kernel(_distances(query, points), kind, c) @ alpha
    return result


def thin_plate_spline(points: Matrix, values: Vector, query: Matrix) -> Vector:
    """At M×2 query points, the spline with a linear term through N×2 points not on one line (§8.3)."""

    def basis(x: Matrix) -> Matrix:
        return np.column_stack([_thin_plate(_distances(x, points)), np.ones(len(x)), x])

    conditions = basis(points)
    side_conditions = np.hstack([conditions[:, -3:].T, np.zeros((3, 3))])
    coefficients = np.linalg.solve(np.vstack([conditions, side_conditions]), np.append(values, np.zeros(3)))
    result: Vector = basis(query) @ coefficients
    return result
