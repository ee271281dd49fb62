"""The inverse fast Fourier transform."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Suite, Vector, mistake
from grader.suites.fourier import _figures, _signals
from grader.suites.fourier._signals import butterflies, by_matrix, by_sums
from reference.transforms import ifft


def everyday(rng: Generator) -> Cases:
    """Recovers real sequences from their transforms."""
    return _signals.spectra(rng, _signals.POWERS_OF_TWO)


def complex_sequences(rng: Generator) -> Cases:
    """Recovers complex sequences."""
    return _signals.general(rng, _signals.POWERS_OF_TWO)


def large(rng: Generator) -> Cases:
    """Needs only O(N log N) operations, on 2¹⁷ entries."""
    return _signals.large(rng, "fhat")


def factor_missing(fhat: Vector) -> Vector:
    """The result is N times too large: the inverse transform carries the factor 1/N."""
    return ifft(fhat) * len(fhat)


def forward_sign(fhat: Vector) -> Vector:
    """The exponent has the wrong sign. In this course the inverse has the minus, unlike NumPy's."""
    return np.conj(ifft(np.conj(fhat)))


def forward_transform(fhat: Vector) -> Vector:
    """This is the forward transform. The inverse has a minus in the exponent, and the factor 1/N."""
    return np.conj(ifft(np.conj(fhat))) * len(fhat)


def real_result(fhat: Vector) -> Vector:
    """Only the real part of the result comes back, but the sequence may be complex."""
    return ifft(fhat).real


def factor_at_every_level(fhat: Vector) -> Vector:
    """Every level of the recursion divides by its own N. All levels together should divide by N once."""
    levels = len(fhat).bit_length() - 1
    return np.divide(ifft(fhat), 2.0 ** (levels * (levels - 1) // 2))


def halves(fhat: Vector) -> Vector:
    """The sequence is split into its first and second half, not into even and odd positions."""
    return butterflies(fhat, -1, halves=True) / len(fhat)


def no_twiddle(fhat: Vector) -> Vector:
    """The transform of the odd positions is not multiplied by the twiddle factors."""
    return butterflies(fhat, 0) / len(fhat)


def twiddle_doubled(fhat: Vector) -> Vector:
    """The angle of the twiddle factors is twice too large. Divide by the whole length, not by half."""
    return butterflies(fhat, -2) / len(fhat)


def twiddle_halved(fhat: Vector) -> Vector:
    """The angle of the twiddle factors is half of what it should be."""
    return butterflies(fhat, -0.5) / len(fhat)


def second_half_added(fhat: Vector) -> Vector:
    """The second half of the result repeats the first. Its twiddle factors have the opposite sign."""
    return butterflies(fhat, -1, lower=1) / len(fhat)


def length_not_checked(fhat: Vector) -> Vector:
    """A length that is not a power of two raises no ValueError."""
    return np.fft.fft(fhat) / len(fhat)


@mistake(limit="memory")
def dense_matrix(fhat: Vector) -> Vector:
    """The results are right, but a long sequence needs too much memory. Form no N×N matrix."""
    return by_matrix(fhat, -1) / len(fhat)


@mistake(limit="time")
def quadratic_work(fhat: Vector) -> Vector:
    """The results are right, but too slow for a long sequence. Transform each half once, and reuse it."""
    return by_sums(fhat, -1) / len(fhat)


suite = Suite(
    reference=ifft,
    check=kit.matches(ifft, "The result should be the inverse transform of fhat", _signals.ALLOWED),
    groups=[
        Group(everyday, weight=4),
        Group(complex_sequences, weight=2),
        Group(_signals.special_sequences),
        Group(_signals.other_lengths, raises=ValueError),
        Group(large, weight=5, cost=True, seconds=_signals.LARGE_SECONDS),
    ],
    integers=_signals.whole,
    mistakes=[
        factor_missing,
        forward_sign,
        forward_transform,
        real_result,
        factor_at_every_level,
        halves,
        no_twiddle,
        twiddle_doubled,
        twiddle_halved,
        second_half_added,
        length_not_checked,
        dense_matrix,
        quadratic_work,
    ],
    figure=_figures.inverse_transform,
)
