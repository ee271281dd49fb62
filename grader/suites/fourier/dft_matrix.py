"""The matrix of the discrete Fourier transform."""

import math

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite
from grader.suites.fourier import _figures, _signals
from reference.transforms import dft_matrix


def everyday(rng: Generator) -> Cases:
    """Builds the matrix for even and odd sizes."""
    return [(N,) for N in (3, 4, 5, 8, int(rng.integers(9, 20)))]


def extreme_sizes(rng: Generator) -> Cases:
    """Builds the two smallest matrices, and a larger one."""
    return [(1,), (2,), (int(rng.integers(33, 50)),)]


def numpy_sign(N: int) -> Matrix:
    """The exponent has NumPy's sign. In this course the entries are exp(+2πikj/N)."""
    return dft_matrix(N).conj()


def real_entries(N: int) -> Matrix:
    """Only the real parts of the entries come back. An array of floats cannot hold the rest."""
    return dft_matrix(N).real


def unitary(N: int) -> Matrix:
    """The matrix is divided by √N. Here it has no factor: every entry has modulus 1."""
    return dft_matrix(N) / math.sqrt(N)


def counted_from_one(N: int) -> Matrix:
    """Rows and columns are counted from 1. They start at 0, so the first of each holds only ones."""
    return np.roll(dft_matrix(N), -1, axis=(0, 1))


suite = Suite(
    reference=dft_matrix,
    check=kit.matches(dft_matrix, "The entries should be exp(+2πikj/N)", _signals.ALLOWED),
    groups=[Group(everyday, weight=4), Group(extreme_sizes)],
    mistakes=[numpy_sign, real_entries, unitary, counted_from_one],
    figure=_figures.dft_matrix,
)
