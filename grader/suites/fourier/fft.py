"""The fast Fourier transform."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Suite, Vector, mistake
from grader.suites.fourier import _figures, _signals
from grader.suites.fourier._signals import butterflies, by_matrix, by_sums
from reference.transforms import fft


def everyday(rng: Generator) -> Cases:
    """Transforms real sequences."""
    return _signals.real(rng, _signals.POWERS_OF_TWO)


def complex_sequences(rng: Generator) -> Cases:
    """Transforms complex sequences."""
    return _signals.general(rng, _signals.POWERS_OF_TWO)


def large(rng: Generator) -> Cases:
    """Needs only O(N log N) operations, on 2¹⁷ entries."""
    return _signals.large(rng, "f")


def numpy_sign(f: Vector) -> Vector:
    """The exponent has NumPy's sign. In this course the forward transform has exp(+2πikj/N)."""
    return np.conj(fft(np.conj(f)))


def real_result(f: Vector) -> Vector:
    """Only the real part of the result comes back. An array of floats cannot hold the rest."""
    return fft(f).real


def real_input(f: Vector) -> Vector:
    """The imaginary part of f is dropped, as happens in a conversion to float."""
    return fft(f.real)


def divided_by_length(f: Vector) -> Vector:
    """The result is N times too small: the factor 1/N belongs to the inverse transform."""
    return fft(f) / len(f)


def halves(f: Vector) -> Vector:
    """The sequence is split into its first and second half, not into even and odd positions."""
    return butterflies(f, 1, halves=True)


def no_twiddle(f: Vector) -> Vector:
    """The transform of the odd positions is not multiplied by the twiddle factors."""
    return butterflies(f, 0)


def twiddle_doubled(f: Vector) -> Vector:
    """The angle of the twiddle factors is twice too large. Divide by the whole length, not by half."""
    return butterflies(f, 2)


def twiddle_halved(f: Vector) -> Vector:
    """The angle of the twiddle factors is half of what it should be."""
    return butterflies(f, 0.5)


def second_half_added(f: Vector) -> Vector:
    """The second half of the result repeats the first. Its twiddle factors have the opposite sign."""
    return butterflies(f, 1, lower=1)


def length_not_checked(f: Vector) -> Vector:
    """A length that is not a power of two raises no ValueError."""
    return np.fft.ifft(f) * len(f)


@mistake(limit="memory")
def dense_matrix(f: Vector) -> Vector:
    """The results are right, but a long sequence needs too much memory. Form no N×N matrix."""
    return by_matrix(f, 1)


@mistake(limit="time")
def quadratic_work(f: Vector) -> Vector:
    """The results are right, but too slow for a long sequence. Transform each half once, and reuse it."""
    return by_sums(f, 1)


suite = Suite(
    reference=fft,
    check=kit.matches(fft, "The result should be the transform of f", _signals.ALLOWED),
    groups=[
        Group(everyday, weight=4),
        Group(complex_sequences, weight=2),
        Group(_signals.special_sequences),
        Group(_signals.other_lengths, raises=ValueError),
        Group(large, weight=5, cost=True, seconds=_signals.LARGE_SECONDS),
    ],
    integers=_signals.whole,
    mistakes=[
        numpy_sign,
        real_result,
        real_input,
        divided_by_length,
        halves,
        no_twiddle,
        twiddle_doubled,
        twiddle_halved,
        second_half_added,
        length_not_checked,
        dense_matrix,
        quadratic_work,
    ],
    figure=_figures.transform,
)
