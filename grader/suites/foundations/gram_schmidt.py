"""Gram-Schmidt orthonormalisation of a matrix's columns."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite
from grader.suites.foundations import _figures
from reference.orthogonality import gram_schmidt


def orthonormalises(got: object, A: Matrix) -> Measures:
    E = kit.read_array(got, A.shape, "E")
    Q, R = np.linalg.qr(A)
    Q *= np.sign(R.diagonal())
    # The classical method loses orthogonality in proportion to the square of the condition number.
    allowed = kit.rounding(len(A), np.linalg.cond(R) ** 2)
    yield kit.orthonormal(E, "E", allowed)
    errors = np.linalg.norm(E - Q, axis=0)
    k = int(np.argmax(errors > allowed))
    claim = f"E[:, {k}] should point along the part of A[:, {k}] that is orthogonal to any earlier columns"
    yield kit.close(E[:, k], Q[:, k], allowed, claim)


def everyday(rng: Generator) -> Cases:
    """Orthonormalises the columns of square matrices."""
    friendly = [kit.whole_regular(rng, n).astype(float) for n in (2, 3)]
    return [(A,) for A in (*friendly, *(kit.conditioned(rng, n) for n in (3, 4, 7)))]


def fewer_columns(rng: Generator) -> Cases:
    """Works when there are fewer vectors than each has entries."""
    tall = [kit.conditioned(rng, size) for size in [(4, 1), (5, 3), (14, 6)]]
    return [(A,) for A in (kit.whole_regular(rng, (3, 2)).astype(float), *tall)]


def special_matrices(rng: Generator) -> Cases:
    """Copes with a single entry, zeros, nearly dependent or orthogonal columns, and tiny or huge entries."""
    scaled = [scale * kit.conditioned(rng, 3) for scale in kit.SCALES]
    sparse = [np.diag([2.0, -1, 3])[::-1], kit.upper(rng, 4)]
    # Columns of length 1 whose neighbours are orthogonal, and columns that are nearly orthogonal.
    lookalikes = [np.diag([1, 1, 0.8, 0.8]) + 0.6 * np.eye(4, k=2), np.array([[0, 1], [1, 1e-7]])]
    single, nearly_dependent = -rng.uniform(2, 9, (1, 1)), kit.conditioned(rng, 6, cond=900)
    return [(A,) for A in (single, *sparse, *lookalikes, *scaled, nearly_dependent)]


def integers(rng: Generator) -> Cases:
    return [(kit.whole_regular(rng, n),) for n in (2, 3)]


def unit_columns(A: Matrix) -> Matrix:
    return A / np.linalg.norm(A, axis=0)


def rows_for_columns(A: Matrix) -> Matrix:
    """The rows of A are orthonormalised. The vectors are its columns: A[:, k], not A[k]."""
    return gram_schmidt(A.T).T


def stacked_as_rows(A: Matrix) -> Matrix:
    """The right vectors come back as the rows of the result. They should be its columns."""
    return gram_schmidt(A).T


def not_normalised(A: Matrix) -> Matrix:
    """The columns are orthogonal, but they are not scaled to length 1."""
    E = gram_schmidt(A)
    return E * np.sum(E * A, axis=0)


def normalised_too_late(A: Matrix) -> Matrix:
    """⟨a, e⟩·e is subtracted for vectors e that do not have length 1 yet. Normalise each one at once."""
    E = np.array(A, dtype=float)
    for k in range(A.shape[1]):
        E[:, k] -= E[:, :k] @ (E[:, :k].T @ A[:, k])
    return unit_columns(E)


def only_the_last_vector(A: Matrix) -> Matrix:
    """Each column is made orthogonal only to the one before it. Subtract its part along all earlier ones."""
    E = unit_columns(A)
    for k in range(1, A.shape[1]):
        E[:, k] = unit_columns(E[:, k] - (E[:, k] @ E[:, k - 1]) * E[:, k - 1])
    return E


def assumes_square(A: Matrix) -> Matrix:
    """An index runs out of range unless A is square. A has A.shape[1] columns, while len(A) counts rows."""
    return gram_schmidt(A[:, np.arange(len(A))])


suite = Suite(
    reference=gram_schmidt,
    check=orthonormalises,
    groups=[Group(everyday, weight=4), Group(fewer_columns, weight=3), Group(special_matrices, weight=2)],
    integers=integers,
    mistakes=[
        rows_for_columns,
        stacked_as_rows,
        not_normalised,
        normalised_too_late,
        only_the_last_vector,
        assumes_square,
    ],
    figure=_figures.gram_schmidt,
)
