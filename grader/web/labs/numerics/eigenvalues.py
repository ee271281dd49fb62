"""Gershgorin's discs (§4.1), the vector iterations (§4.2 to §4.4) and the matrix iterations (§4.5)."""

import numpy as np

from grader.web.labs.code import Arguments, Code, Function
from grader.web.labs.numerics.errors import FLOOR
from reference.spectrum import cholesky_iteration, gershgorin, jacobi_rotation, qr_iteration
from reference.vector_iterations import inverse_iteration, power_iteration, shifted_inverse_iteration

VECTOR_STEPS = 40
MATRIX_STEPS = range(0, 41, 2)
MATRIX_SIZE = 5

_DIAGONAL = np.diag([-4.0, 1, 2.5, 7])
_COUPLING = np.array([[0, 0.6, -0.3, 0.3], [0.2, 0, 1.5, -0.3], [0.3, -1.2, 0, 0.1], [-0.9, 0.4, 0.9, 0]])


def coupled(t: float) -> np.ndarray:
    return _DIAGONAL + t * _COUPLING


def row_and_column_discs(code: Code, t: float) -> list[list[np.ndarray]]:
    return code.tuples(gershgorin, [(coupled(t),), (coupled(t).T.copy(),)], centers=(4,), radii=(4,))


def eigenvalue_trail(t: float) -> np.ndarray:
    """Every eigenvalue met on the way from the diagonal matrix, the present ones in the last row."""
    return np.array([np.linalg.eigvals(coupled(s)) for s in np.linspace(0, t, 25)], dtype=complex)


def with_eigenvalues(eigenvalues: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A full symmetric matrix, and its eigenvectors as columns."""
    Q, _ = np.linalg.qr(np.random.default_rng(4).standard_normal((len(eigenvalues),) * 2))
    A = Q * eigenvalues @ Q.T
    return (A + A.T) / 2, Q


def vector_errors(
    code: Code, spectrum: np.ndarray, shift: float
) -> dict[str, tuple[float, float, np.ndarray]]:
    """For each method: the eigenvalue it should find, the factor a step promises, and the errors."""
    A, Q = with_eigenvalues(spectrum)
    x0 = Q @ np.linspace(1, 0.6, len(A))  # has a part of every eigenvector
    runs: dict[str, tuple[Function, Arguments, np.ndarray]] = {
        "Power": (power_iteration, (A,), 1 / np.abs(spectrum)),
        "Inverse": (inverse_iteration, (A,), np.abs(spectrum)),
        "Shifted inverse": (shifted_inverse_iteration, (A, shift), np.abs(spectrum - shift)),
    }
    found = {}
    for name, (function, given, distances) in runs.items():
        first, second = np.argsort(distances)[:2]
        [[estimates, _]] = code.tuples(
            function, [(*given, x0, VECTOR_STEPS)], mu=(VECTOR_STEPS,), x=(len(A),)
        )
        errors = np.maximum(np.abs(estimates / spectrum[first] - 1), FLOOR)
        found[name] = (float(spectrum[first]), float(distances[first] / distances[second]) ** 2, errors)
    return found


def matrix_iterates(code: Code, ratio: float) -> dict[str, list[np.ndarray]]:
    """The matrices at `MATRIX_STEPS`, where each eigenvalue is `ratio` times the one before."""
    A, _ = with_eigenvalues(ratio ** np.arange(MATRIX_SIZE))
    calls = [(A.shape, (A, steps)) for steps in MATRIX_STEPS[1:]]
    return {
        "Jacobi": [A, *_rotated(code, A)],
        "Cholesky": [A, *code.each(cholesky_iteration, calls)],
        "QR": [A, *code.each(qr_iteration, calls)],
    }


def off_diagonal(A: np.ndarray) -> float:
    return float(np.maximum(np.linalg.norm(A - np.diag(A.diagonal())), FLOOR))


def _rotated(code: Code, A: np.ndarray) -> list[np.ndarray]:
    """Each rotation starts from the reference's matrix, so that all can go to the sandbox together."""
    calls = []
    for step in range(1, MATRIX_STEPS[-1] + 1):
        above = np.triu_indices(len(A), 1)
        p, q = (int(index[np.abs(A[above]).argmax()]) for index in above)
        if step in MATRIX_STEPS:
            calls.append((A, p, q))
        Q = jacobi_rotation(A, p, q)
        A = Q.T @ A @ Q
        A = (A + A.T) / 2
    rotations = code.each(jacobi_rotation, [(A.shape, call) for call in calls])
    return [Q.T @ before @ Q for Q, (before, _, _) in zip(rotations, calls, strict=True)]
