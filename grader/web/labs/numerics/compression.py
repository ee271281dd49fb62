"""Compression of a square grey picture (§6.5, §7.5), and the cost of the transform behind it (§7.3)."""

import time
from dataclasses import dataclass

import numpy as np

from grader.web.labs.code import Code
from grader.web.labs.numerics.errors import relative_error
from reference.low_rank import compress_svd
from reference.transforms import compress_fft, dft, fft


@dataclass(frozen=True)
class Modes:
    """A picture's SVD, which does not depend on how much of it is kept."""

    image: np.ndarray
    U: np.ndarray
    s: np.ndarray
    Vt: np.ndarray

    @staticmethod
    def of(image: np.ndarray) -> "Modes":
        return Modes(image, *np.linalg.svd(image))

    def rebuilt(self, code: Code, modes: int) -> np.ndarray:
        if code.own:
            return code.one(compress_svd, self.image.shape, self.image, modes)
        return self.U[:, :modes] * self.s[:modes] @ self.Vt[:modes]

    def storage(self, modes: np.ndarray) -> np.ndarray:
        """As a share of the picture's own numbers."""
        return modes * (sum(self.image.shape) + 1) / self.image.size

    def error(self, modes: np.ndarray) -> np.ndarray:
        return _dropped(self.s**2)[modes]


@dataclass(frozen=True)
class Spectrum:
    image: np.ndarray
    sizes: np.ndarray  # of the Fourier coefficients
    distances: np.ndarray  # of each from its nearest corner, rounded down

    @staticmethod
    def of(image: np.ndarray) -> "Spectrum":
        k = np.minimum(np.arange(len(image)), len(image) - np.arange(len(image)))
        return Spectrum(image, np.abs(np.fft.fft2(image)), np.sqrt(k[:, None] ** 2 + k**2).astype(int))

    def rebuilt(self, code: Code, radius: int) -> np.ndarray:
        return code.one(compress_fft, self.image.shape, self.image, float(radius))

    def storage(self, radii: np.ndarray) -> np.ndarray:
        """The coefficients come in conjugate pairs, so each costs one real number."""
        return np.bincount(self.distances.ravel()).cumsum()[radii - 1] / self.image.size

    def error(self, radii: np.ndarray) -> np.ndarray:
        return _dropped(np.bincount(self.distances.ravel(), self.sizes.ravel() ** 2))[radii]


def _dropped(energies: np.ndarray) -> np.ndarray:
    """Entry k is the relative error left by keeping the first k of some orthogonal parts."""
    tails = np.append(energies[::-1].cumsum()[::-1], 0)
    return np.sqrt(tails / tails[0])


@dataclass(frozen=True)
class Timing:
    seconds: dict[str, float]  # NaN for a function that gave no result
    difference: float


def time_transforms(code: Code, size: int) -> Timing:
    signal = np.random.default_rng(7).standard_normal(size)
    seconds, results = {}, []
    for name, function in (("DFT", dft), ("FFT", fft)):
        times: list[float] = []
        while len(times) < (1 if code.own else 5) and sum(times) < 0.1:  # a short time needs repeating
            start = time.perf_counter()
            [result] = code.each(function, [((size,), (signal,))], complex_ok=True)
            times.append(time.perf_counter() - start)
        seconds[name] = min(times) if np.isfinite(result).all() else np.nan
        results.append(result)
    return Timing(seconds, relative_error(results[1], results[0]))


def multiplications(sizes: np.ndarray) -> dict[str, np.ndarray]:
    return {"DFT": sizes**2, "FFT": sizes / 2 * np.log2(sizes)}
