"""The figures of chapter 7: spectra, signals and rebuilt images."""

import numpy as np

from grader.figures.builders import fit, rebuilt
from grader.figures.comparisons import both, side_by_side
from grader.figures.panels import Figure, figure, largest, plot
from grader.figures.results import array_of, parts_of
from grader.figures.series import points
from grader.kit import Matrix, Vector
from reference import transforms


def fourier_coefficients(got: object, samples: Vector, K: int) -> Figure:
    (a, b), (right_a, right_b) = (
        parts_of(got, (K + 1,), (K + 1,)),
        transforms.fourier_coefficients(samples, K),
    )
    grid = np.linspace(0, 2 * np.pi, min(40 + 12 * K, 160))
    angles = np.outer(grid, np.arange(K + 1))
    cos, sin = np.cos(angles), np.sin(angles)
    data = points("samples", 2 * np.pi * np.arange(len(samples)) / len(samples), samples, "given")
    return figure(
        "The series built from the coefficients follows the samples as closely as these frequencies allow.",
        fit(f"The series up to frequency {K}", grid, cos @ a + sin @ b, cos @ right_a + sin @ right_b, data),
        plot("The cosine coefficients", "frequency k", "a[k]", *both(a, right_a)),
        plot("The sine coefficients", "frequency k", "b[k]", *both(b, right_b)),
    )


def dft_matrix(got: object, N: int) -> Figure:
    caption = (
        "Row k is a wave of frequency k; with the notes' sign, the imaginary part of row 1 starts by rising."
    )
    return _complex_matrix(got, transforms.dft_matrix(N), caption)


def transform(got: object, f: Vector) -> Figure:
    caption = "Entry 0 is the sum of f; the opposite sign in the exponent would mirror the others, k ↔ N − k."
    return _complex_vector(got, len(f) * np.fft.ifft(f), "the spectrum", "frequency k", caption)


def inverse_transform(got: object, fhat: Vector) -> Figure:
    caption = (
        "Entry 0 is the mean of the spectrum; a wrong factor scales the signal, and a wrong sign reverses it."
    )
    return _complex_vector(got, np.fft.fft(fhat) / len(fhat), "the signal", "index j", caption)


def fft2(got: object, f: Matrix) -> Figure:
    caption = (
        "Entry [0, 0] is the sum of all of f, "
        "which it is only once both the rows and the columns are transformed."
    )
    return _complex_matrix(got, f.size * np.fft.ifft2(f), caption)


def compress_fft(got: object, image: Matrix, radius: float) -> Figure:
    right = transforms.compress_fft(image, radius)
    spectra = (np.log1p(np.abs(np.fft.fft2(side))) for side in (array_of(got, image.shape), right))
    return figure(
        "Only low frequencies are kept, and they lie in all four corners of the spectrum f̂; "
        "the image is blurred, not shifted.",
        *rebuilt(got, image, right),
        *side_by_side("log(1 + |f̂|)", *spectra),
    )


def _complex_vector(got: object, right: Vector, name: str, index: str, caption: str) -> Figure:
    yours, right = _without_noise(array_of(got, right.shape, complex_ok=True)), _without_noise(right)
    return figure(
        caption,
        plot(f"The real part of {name}", index, "real part", *both(yours.real, right.real)),
        plot(f"The imaginary part of {name}", index, "imaginary part", *both(yours.imag, right.imag)),
    )


def _complex_matrix(got: object, right: Matrix, caption: str) -> Figure:
    yours, right = _without_noise(array_of(got, right.shape, complex_ok=True)), _without_noise(right)
    return figure(
        caption,
        *side_by_side("real part", yours.real, right.real),
        *side_by_side("imaginary part", yours.imag, right.imag),
    )


def _without_noise(values: np.ndarray) -> np.ndarray:
    """A part that is only rounding noise would fill its own scale, and look like a mistake."""
    return np.round(values / largest(values), 10) * largest(values)
