"""Image compression by a truncated SVD."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite
from grader.suites.singular_values import _figures
from reference.low_rank import compress_svd


def is_best_approximation(got: object, image: Matrix, modes: int) -> Measures:
    claim = f"The result should be the best approximation of rank at most {modes}"
    yield kit.close(kit.read_array(got, image.shape), compress_svd(image, modes), 1e-7, claim)


def picture(rng: Generator, modes: int, *shape: int) -> tuple[Matrix, int]:
    """Whole mid-grey pixels, so that clipping changes nothing, and a clear gap after the last kept σ."""
    if len(shape) == 3:
        return np.dstack([picture(rng, modes, *shape[:2])[0] for _ in range(3)]), modes
    while True:
        image = rng.integers(90, 166, shape).astype(float)
        s = np.append(np.linalg.svd(image, compute_uv=False), 0)
        if s[modes - 1] - s[modes] > 0.005 * s[0]:
            return image, modes


def square_images(rng: Generator) -> Cases:
    """Compresses square grey images."""
    friendly = (np.array([[30.0, 10.0], [40.0, 50.0]]), 1)
    return [friendly, *(picture(rng, modes, n, n) for modes, n in [(1, 4), (2, 6), (3, 5), (5, 12)])]


def rectangular_images(rng: Generator) -> Cases:
    """Compresses tall and wide grey images."""
    return [picture(rng, *sizes) for sizes in [(1, 2, 3), (2, 7, 3), (3, 5, 11), (4, 12, 8)]]


def colour_images(rng: Generator) -> Cases:
    """Compresses each channel of a colour image by itself."""
    return [picture(rng, *sizes, 3) for sizes in [(1, 2, 2), (2, 3, 5), (4, 7, 6)]]


def special_images(rng: Generator) -> Cases:
    """Leaves values outside 0 to 255 as they are, and copes with low rank, one row, and all modes kept."""
    overshooting = [(255 * np.tri(n), modes) for n, modes in [(2, 1), (4, 2)]]
    signed = [(scale * kit.of_rank(rng, (8, 7), 3), 2) for scale in (1e-20, 1, 1e20)]
    faint = (100 * kit.with_singular_values(rng, 4, [1, 0.1, 2e-3, 1e-3]), 3)
    return [*overshooting, *signed, faint, picture(rng, 1, 1, 4), picture(rng, 3, 5, 3)]


def integers(rng: Generator) -> Cases:
    """Real pictures come as uint8, in which A*A wraps round at 256."""
    cases = [picture(rng, 1, 2, 2), picture(rng, 2, 4, 4), picture(rng, 2, 3, 3, 3)]
    return [(image.astype(np.uint8), modes) for image, modes in cases]


def v_for_v_transposed(image: Matrix, modes: int) -> Matrix:
    """V stands where V* belongs. The third result of np.linalg.svd is V* already: its rows are the vₖ."""
    if image.ndim == 3:
        return np.dstack([v_for_v_transposed(image[:, :, channel], modes) for channel in range(3)])
    U, s, Vt = np.linalg.svd(image)
    return U[:, :modes] * s[:modes] @ Vt.T[:modes]


def one_mode_too_few(image: Matrix, modes: int) -> Matrix:
    """One mode too few is kept. The slice `[:k]` and `range(k)` both have k items."""
    return compress_svd(image, modes - 1)


def one_mode_too_many(image: Matrix, modes: int) -> Matrix:
    """One mode too many is kept. The slice `[:k]` and `range(k)` both have k items."""
    return compress_svd(image, modes + 1)


def clipped(image: Matrix, modes: int) -> Matrix:
    """The result is clipped to the range 0 to 255. That is a step for display, and it raises the rank."""
    return np.clip(compress_svd(image, modes), 0, 255)


def channels_together(image: Matrix, modes: int) -> Matrix:
    """The three channels are compressed as one wide matrix. Each needs an SVD of its own."""
    return compress_svd(image.reshape(len(image), -1), modes).reshape(image.shape)


def assumes_square(image: Matrix, modes: int) -> Matrix:
    """Only square images work. For an H×W image, U is H×H and V is W×W, while s has min(H, W) entries."""
    if image.shape[0] != image.shape[1]:
        raise ValueError("the shapes of the factors do not match")
    return compress_svd(image, modes)


suite = Suite(
    reference=compress_svd,
    check=is_best_approximation,
    groups=[
        Group(square_images, weight=3),
        Group(rectangular_images, weight=2),
        Group(colour_images, weight=2),
        Group(special_images),
    ],
    integers=integers,
    mistakes=[
        v_for_v_transposed,
        one_mode_too_few,
        one_mode_too_many,
        clipped,
        channels_together,
        assumes_square,
    ],
    may_use=["svd", "eig"],
    figure=_figures.compress_svd,
)
