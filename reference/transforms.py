"""The discrete Fourier transform, with the sign of the notes: the exponent of the forward one is positive."""

import numpy as np

from reference.arrays import Matrix, Vector


def fourier_coefficients(samples: Vector, K: int) -> tuple[Vector, Vector]:
    """a and b, each of length K + 1, from the N > 2K real samples f(2πj/N); a[0] is the mean (§7.1)."""
    N = len(samples)
    kx = np.outer(np.arange(K + 1), 2 * np.pi * np.arange(N) / N)
    a = 2 / N * (np.cos(kx) @ samples)
    b = 2 / N * (np.sin(kx) @ samples)
    a[0] /= 2
    return a, b


def dft_matrix(N: int) -> Matrix:
    """The N×N matrix with the entries exp(2πikj/N) (§7.2)."""
    k = np.arange(N)
    F: Matrix = np.exp(2j * np.pi * np.outer(k, k) / N)
    return F


def dft(f: Vector) -> Vector:
    """The transform of a vector of any length N, in O(N²) operations (§7.2)."""
    fhat: Vector = dft_matrix(len(f)) @ f
    return fhat


def idft(fhat: Vector) -> Vector:
    """The vector whose transform is fhat, of any length N (§7.2)."""
    N = len(fhat)
    f: Vector = dft_matrix(N).conj() @ fhat / N
    return f


def fft(f: Vector) -> Vector:
    """The transform of a vector of length N, in O(N log N) operations (§7.3).

    It works along the last axis, so one recursive call serves both halves.
    Raises ValueError unless N is a power of two.
    """
    f = np.array(f, dtype=complex)
    N = f.shape[-1]
    if N == 1:
        return f
    if N == 0 or N % 2:
        raise ValueError("the length is not a power of two")
    even, odd = fft(np.stack([f[..., 0::2], f[..., 1::2]]))
    w = np.exp(2j * np.pi * np.arange(N // 2) / N)
    return np.concatenate([even + w * odd, even - w * odd], axis=-1)


def ifft(fhat: Vector) -> Vector:
    """The vector whose transform is fhat. Raises ValueError unless its length is a power of two (§7.3)."""
    return np.conj(fft(np.conj(fhat))) / len(fhat)


def fft2(f: Matrix) -> Matrix:
    """The transform of an H×W matrix whose sides are powers of two: rows first, then columns (§7.4)."""
    return fft(fft(f).T).T


def compress_fft(image: Matrix, radius: float) -> Matrix:
    """A real H×W image, rebuilt from the frequencies that lie closer than `radius` to a corner (§7.5)."""
    H, W = image.shape
    k, j = np.ogrid[:H, :W]
    kept = np.minimum(k, H - k) ** 2 + np.minimum(j, W - j) ** 2 < radius**2
    # What is kept is symmetric, so NumPy's opposite sign gives the same image.
    return np.fft.ifft2(np.fft.fft2(image) * kept).real
