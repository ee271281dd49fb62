"""Fourier coefficients from equally spaced samples."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Measures, Suite, Vector
from grader.suites.fourier import _figures, _signals
from reference.transforms import fourier_coefficients


def everyday(rng: Generator) -> Cases:
    """Finds the first coefficients from an even or odd number of samples."""
    cases = [(kit.entries(rng, N), K) for N, K in [(7, 2), (8, 2), (15, 4), (30, 9)]]
    return [(_signals.friendly(rng, 4).astype(float), 1), *cases]


def fewest_and_most(rng: Generator) -> Cases:
    """Handles K = 0, and the largest K that the samples allow."""
    return [(kit.entries(rng, N), K) for N, K in [(1, 0), (2, 0), (6, 0), (3, 1), (9, 4), (16, 7)]]


def special_samples(rng: Generator) -> Cases:
    """Handles zeros, a constant, and very small or very large samples."""
    scaled = [(scale * kit.entries(rng, 6), 2) for scale in kit.SCALES]
    return [(np.zeros(4), 1), (np.full(5, -3.0), 2), *scaled]


def integers(rng: Generator) -> Cases:
    return [(_signals.friendly(rng, N), 2) for N in (5, 7)]


def check(got: object, samples: Vector, K: int) -> Measures:
    parts = kit.read_parts(got, a=(K + 1,), b=(K + 1,))
    claims = [
        "a should hold the mean, then the cosines' coefficients",
        "b should hold 0, then the sines' coefficients",
    ]
    for part, right, claim in zip(parts, fourier_coefficients(samples, K), claims, strict=True):
        yield kit.close(part, right, _signals.ALLOWED, claim, scale=kit.norm(samples))


def factor_two_missing(samples: Vector, K: int) -> tuple[Vector, Vector]:
    """From k = 1 on, the coefficients are half of what they should be. Only a[0] has the factor 1/N."""
    a, b = fourier_coefficients(samples, K)
    return np.append(a[0], a[1:] / 2), b / 2


def mean_doubled(samples: Vector, K: int) -> tuple[Vector, Vector]:
    """a[0] is twice the mean, as in books whose series starts with a₀/2. Here it is the mean itself."""
    a, b = fourier_coefficients(samples, K)
    return np.append(2 * a[0], a[1:]), b


def sign_of_b(samples: Vector, K: int) -> tuple[Vector, Vector]:
    """b has the wrong sign. NumPy's fft has a minus in its exponent, which negates the sums of sines."""
    a, b = fourier_coefficients(samples, K)
    return a, -b


def exchanged(samples: Vector, K: int) -> tuple[Vector, Vector]:
    """a and b are exchanged. The coefficients of the cosines come first."""
    a, b = fourier_coefficients(samples, K)
    return b, a


def endpoint_included(samples: Vector, K: int) -> tuple[Vector, Vector]:
    """The samples are placed from 0 to 2π inclusive. The last one lies a step before 2π."""
    kx = np.outer(np.arange(K + 1), np.linspace(0, 2 * np.pi, len(samples)))
    a, b = 2 * np.array([np.cos(kx), np.sin(kx)]) @ samples / len(samples)
    return np.append(a[0] / 2, a[1:]), b


suite = Suite(
    reference=fourier_coefficients,
    check=check,
    groups=[Group(everyday, weight=5), Group(fewest_and_most, weight=2), Group(special_samples)],
    integers=integers,
    may_use=kit.ALL_FFT,
    mistakes=[factor_two_missing, mean_doubled, sign_of_b, exchanged, endpoint_included],
    figure=_figures.fourier_coefficients,
)
