"""The discrete Fourier transform."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Suite, Vector
from grader.suites.fourier import _figures, _signals
from reference.transforms import dft


def everyday(rng: Generator) -> Cases:
    """Transforms real sequences."""
    return _signals.real(rng, _signals.ANY_LENGTHS)


def complex_sequences(rng: Generator) -> Cases:
    """Transforms complex sequences."""
    return _signals.general(rng, _signals.ANY_LENGTHS)


def numpy_sign(f: Vector) -> Vector:
    """The exponent has NumPy's sign. In this course the forward transform has exp(+2πikj/N)."""
    return np.conj(dft(np.conj(f)))


def real_result(f: Vector) -> Vector:
    """Only the real part of the result comes back. An array of floats cannot hold the rest."""
    return dft(f).real


def real_input(f: Vector) -> Vector:
    """The imaginary part of f is dropped, as happens in a conversion to float."""
    return dft(f.real)


def divided_by_length(f: Vector) -> Vector:
    """The result is N times too small: the factor 1/N belongs to the inverse transform."""
    return dft(f) / len(f)


suite = Suite(
    reference=dft,
    check=kit.matches(dft, "The result should be the transform of f", _signals.ALLOWED),
    groups=[
        Group(everyday, weight=4),
        Group(complex_sequences, weight=2),
        Group(_signals.special_sequences),
    ],
    integers=_signals.whole,
    mistakes=[numpy_sign, real_result, real_input, divided_by_length],
    figure=_figures.transform,
)
