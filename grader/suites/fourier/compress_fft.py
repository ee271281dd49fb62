"""Image compression by dropping high frequencies."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite
from grader.suites.fourier import _figures, _signals
from reference.transforms import compress_fft


def everyday(rng: Generator) -> Cases:
    """Keeps the low frequencies of square images."""
    cases = [(rng.uniform(100, 150, (n, n)), radius) for n, radius in [(6, 2.1), (8, 3.3), (16, 5.5)]]
    return [(_signals.friendly(rng, 4, 4) + 10.0, 1.2), *cases]


def other_shapes(rng: Generator) -> Cases:
    """Handles tall and wide images, odd sides, and single rows and columns."""
    sizes = [(1, 1, 0.5), (1, 6, 1.5), (7, 1, 2.5), (5, 5, 2.1), (4, 9, 2.5), (11, 6, 3.3), (3, 14, 4.1)]
    return [(rng.uniform(100, 150, (H, W)), radius) for H, W, radius in sizes]


def special_radii(rng: Generator) -> Cases:
    """Drops entries at a distance of exactly the radius, and can keep nothing or everything."""
    # Sides that are powers of two keep ties exact, also for code that multiplies fftfreq by the side.
    sizes = [(2, 0), (4, 1), (4, 2), (8, 3), (16, 5), (4, 2.9), (4, 100)]
    return [(rng.uniform(100, 150, (n, n)), radius) for n, radius in sizes]


def any_pixels(rng: Generator) -> Cases:
    """Neither clips nor rounds, whatever the sign and size of the pixels."""
    edge = 255.0 * (np.indices((8, 8))[1] < 4)  # the rebuilt edge overshoots on both sides
    images = [edge, edge.T, *(scale * (kit.entries(rng, 6, 6) - 1) for scale in (1, *kit.SCALES))]
    return [(image, 2.1) for image in images]


def integers(rng: Generator) -> Cases:
    return [(rng.integers(100, 150, (n, n)), 2.1) for n in (4, 6)]


def check(got: object, image: Matrix, radius: float) -> Measures:
    result, expected = kit.read_array(got, image.shape), compress_fft(image, radius)
    claim = "The result should be the image rebuilt from the frequencies inside the radius"
    yield kit.close(result, expected, _signals.ALLOWED, claim, scale=kit.norm(image))


def positions(image: Matrix) -> tuple[Matrix, Matrix]:
    """A column of the row numbers, and a row of the column numbers."""
    return np.arange(len(image))[:, None], np.arange(image.shape[1])[None]


def frequencies(image: Matrix) -> tuple[Matrix, Matrix]:
    k, j = positions(image)
    return np.minimum(k, len(image) - k), np.minimum(j, image.shape[1] - j)


def rebuilt(image: Matrix, kept: Matrix) -> Matrix:
    return np.fft.ifft2(np.fft.fft2(image) * kept).real


def one_corner(image: Matrix, radius: float) -> Matrix:
    """Only the entries near the corner [0, 0] are kept. The low frequencies lie in all four corners."""
    k, j = positions(image)
    return rebuilt(image, k**2 + j**2 < radius**2)


def centre_kept(image: Matrix, radius: float) -> Matrix:
    """The centre of the transform is kept, but the low frequencies lie in its corners."""
    k, j = positions(image)
    return rebuilt(image, (k - len(image) // 2) ** 2 + (j - image.shape[1] // 2) ** 2 < radius**2)


def square_mask(image: Matrix, radius: float) -> Matrix:
    """A square of frequencies is kept. Measure the Euclidean distance, which gives a disc."""
    k, j = frequencies(image)
    return rebuilt(image, np.maximum(k, j) < radius)


def boundary_kept(image: Matrix, radius: float) -> Matrix:
    """Entries at a distance of exactly the radius are kept. The inequality is strict."""
    k, j = frequencies(image)
    return rebuilt(image, k**2 + j**2 <= radius**2)


def radius_not_squared(image: Matrix, radius: float) -> Matrix:
    """The squared distance is compared with the radius, not with its square."""
    k, j = frequencies(image)
    return rebuilt(image, k**2 + j**2 < radius)


def corner_pixels(image: Matrix, radius: float) -> Matrix:
    """Distances are measured to the last row and column. The far corners lie one further, at H and W."""
    k, j = positions(image)
    return rebuilt(image, np.minimum(k, k[::-1]) ** 2 + np.minimum(j, j[:, ::-1]) ** 2 < radius**2)


def modulus(image: Matrix, radius: float) -> Matrix:
    """Negative pixels come back positive. Take the real part, not the absolute value."""
    return np.abs(compress_fft(image, radius))


def clipped(image: Matrix, radius: float) -> Matrix:
    """The pixels are clipped to the range of grey levels. Return them as they come."""
    return np.clip(compress_fft(image, radius), 0, 255)


suite = Suite(
    reference=compress_fft,
    check=check,
    groups=[
        Group(everyday, weight=4),
        Group(other_shapes, weight=2),
        Group(special_radii, weight=2),
        Group(any_pixels),
    ],
    integers=integers,
    may_use=kit.ALL_FFT,
    mistakes=[
        one_corner,
        centre_kept,
        square_mask,
        boundary_kept,
        radius_not_squared,
        corner_pixels,
        modulus,
        clipped,
    ],
    figure=_figures.compress_fft,
)
