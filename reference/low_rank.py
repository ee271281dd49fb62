"""What the leading singular values give: the pseudoinverse, and image compression (§6.3 to §6.5)."""

import numpy as np

from reference.arrays import Matrix, Vector


def pseudoinverse(A: Matrix) -> Matrix:
    """The N×M matrix A⁺ = VS⁺U* of any M×N matrix; a singular value of at most 1e-6·σ₁ counts as 0 (§6.3)."""
    U, s, Vt = np.linalg.svd(A)
    r = np.count_nonzero(s > 1e-6 * s[0])
    return Vt[:r].T / s[:r] @ U[:, :r].T


def generalized_solution(A: Matrix, b: Vector) -> Vector:
    """The shortest x, of length N, that minimises ‖Ax − b‖₂; A is M×N and b has length M (§6.4)."""
    return pseudoinverse(A) @ b


def compress_svd(image: np.ndarray, modes: int) -> np.ndarray:
    """The best approximation of rank at most `modes` to an H×W image, as unclipped floats (§6.5).

    An H×W×3 image is treated channel by channel.
    """
    if image.ndim == 3:
        return np.dstack([compress_svd(image[:, :, channel], modes) for channel in range(3)])
    U, s, Vt = np.linalg.svd(image, full_matrices=False)
    return U[:, :modes] * s[:modes] @ Vt[:modes]
