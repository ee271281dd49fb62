"""Gershgorin's discs."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite, Vector
from grader.suites.eigenvalues import _figures
from reference.spectrum import gershgorin


def check(got: object, A: Matrix) -> Measures:
    centers, radii = kit.read_parts(got, complex_ok=True, centers=(len(A),), radii=(len(A),))
    # A whole row's sum less its diagonal term is right too, and has an error of the size of the row.
    allowed, scale = kit.rounding(len(A)), kit.norm(A)
    yield kit.close(centers, A.diagonal(), allowed, "centers should be the diagonal of A", scale=scale)
    claim = "radii[k] should add up the absolute values of the other entries of row k"
    yield kit.close(radii, gershgorin(A)[1], allowed, claim, scale=scale)


def everyday(rng: Generator) -> Cases:
    """Finds the discs of real matrices with a positive diagonal."""
    matrices = [
        np.array([[7.0, -2], [3, 5]]),
        kit.whole(rng, 3, 3),
        *(kit.entries(rng, n, n) for n in (4, 11)),
    ]
    return [(np.where(np.eye(len(A)), np.abs(A), A).astype(float),) for A in matrices]


def complex_matrices(rng: Generator) -> Cases:
    """Finds the discs of complex matrices."""
    friendly = np.array([[2 + 1j, 3 - 4j], [-2j, -5]])
    return [(friendly,), *((kit.entries(rng, n, n, imaginary=True),) for n in (1, 3, 6))]


def edge_cases(rng: Generator) -> Cases:
    """Handles a negative or zero diagonal, repeated entries, discs that are points, and any scale."""
    repeated = np.array([[2.0, 2, -2], [0, 0, 3], [-1, 4, -1]])
    matrices = [np.array([[-3.0]]), np.diag([4.0, -2, 0]), repeated, -np.abs(kit.entries(rng, 4, 4))]
    return [(A,) for A in (*matrices, *(scale * kit.entries(rng, 3, 3) for scale in kit.SCALES))]


def integers(rng: Generator) -> Cases:
    return [(kit.whole(rng, n, n),) for n in (2, 5)]


def diagonal_in_radius(A: Matrix) -> tuple[Vector, Vector]:
    """The radii add up whole rows. The diagonal entry is the center, and no part of the radius."""
    return A.diagonal(), np.abs(A).sum(axis=1)


def by_columns(A: Matrix) -> tuple[Vector, Vector]:
    """The radii are sums down the columns. The theorem holds for those too, but rows are asked for."""
    return gershgorin(A.T)


def no_absolute_values(A: Matrix) -> tuple[Vector, Vector]:
    """The entries are added with their signs, so they cancel. A radius adds up absolute values."""
    return A.diagonal(), A.sum(axis=1) - A.diagonal()


def signed_center_subtracted(A: Matrix) -> tuple[Vector, Vector]:
    """The row's sum holds |a_kk|, but a_kk itself is subtracted from it. That needs a_kk ≥ 0."""
    return A.diagonal(), np.abs(A).sum(axis=1) - A.diagonal()


def absolute_centers(A: Matrix) -> tuple[Vector, Vector]:
    """The centers are absolute values. A center is the diagonal entry itself, with its sign or phase."""
    return gershgorin(np.abs(A))


def real_centers(A: Matrix) -> tuple[Vector, Vector]:
    """The centers have lost their imaginary parts. An array of floats cannot hold a complex number."""
    return A.diagonal().real, gershgorin(A)[1]


def cast_to_real(A: Matrix) -> tuple[Vector, Vector]:
    """A loses its imaginary parts, as it does in `np.array(A, dtype=float)`. It may be complex here."""
    return gershgorin(A.real)


suite = Suite(
    reference=gershgorin,
    check=check,
    groups=[Group(everyday, weight=4), Group(complex_matrices, weight=2), Group(edge_cases, weight=2)],
    integers=integers,
    mistakes=[
        diagonal_in_radius,
        by_columns,
        no_absolute_values,
        signed_center_subtracted,
        absolute_centers,
        real_centers,
        cast_to_real,
    ],
    figure=_figures.gershgorin,
)
