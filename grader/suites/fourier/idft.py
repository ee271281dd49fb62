"""The inverse discrete Fourier transform."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Suite, Vector
from grader.suites.fourier import _figures, _signals
from reference.transforms import idft


def everyday(rng: Generator) -> Cases:
    """Recovers real sequences from their transforms."""
    return _signals.spectra(rng, _signals.ANY_LENGTHS)


def complex_sequences(rng: Generator) -> Cases:
    """Recovers complex sequences."""
    return _signals.general(rng, _signals.ANY_LENGTHS)


def factor_missing(fhat: Vector) -> Vector:
    """The result is N times too large: the inverse transform carries the factor 1/N."""
    return idft(fhat) * len(fhat)


def forward_sign(fhat: Vector) -> Vector:
    """The exponent has the wrong sign. In this course the inverse has the minus, unlike NumPy's."""
    return np.conj(idft(np.conj(fhat)))


def forward_transform(fhat: Vector) -> Vector:
    """This is the forward transform. The inverse has a minus in the exponent, and the factor 1/N."""
    return np.conj(idft(np.conj(fhat))) * len(fhat)


def real_result(fhat: Vector) -> Vector:
    """Only the real part of the result comes back, but the sequence may be complex."""
    return idft(fhat).real


suite = Suite(
    reference=idft,
    check=kit.matches(idft, "The result should be the inverse transform of fhat", _signals.ALLOWED),
    groups=[
        Group(everyday, weight=4),
        Group(complex_sequences, weight=2),
        Group(_signals.special_sequences),
    ],
    integers=_signals.whole,
    mistakes=[factor_missing, forward_sign, forward_transform, real_result],
    figure=_figures.inverse_transform,
)
