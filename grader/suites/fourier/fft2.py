"""The two-dimensional Fourier transform."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite
from grader.suites.fourier import _figures, _signals
from reference.transforms import fft, fft2


def everyday(rng: Generator) -> Cases:
    """Transforms real square matrices."""
    friendly = [(_signals.friendly(rng, n, n).astype(float),) for n in (2, 4)]
    return [*friendly, (kit.entries(rng, 4, 4),), (kit.entries(rng, 8, 8),)]


def other_shapes(rng: Generator) -> Cases:
    """Transforms tall and wide matrices, and single rows and columns."""
    return [(kit.entries(rng, *shape),) for shape in [(1, 1), (1, 4), (8, 1), (2, 4), (8, 4), (4, 32)]]


def complex_matrices(rng: Generator) -> Cases:
    """Transforms complex matrices, also of very small or very large entries."""
    return [(scale * kit.entries(rng, 4, 4, imaginary=True),) for scale in (1, *kit.SCALES)]


def integers(rng: Generator) -> Cases:
    return [(_signals.friendly(rng, n, n),) for n in (4, 8)]


def rows_only(f: Matrix) -> Matrix:
    """Only the rows are transformed. The columns of that result need their transform too."""
    return fft(f)


def columns_only(f: Matrix) -> Matrix:
    """Only the columns are transformed. The rows of that result need their transform too."""
    return fft(f.T).T


def transposed(f: Matrix) -> Matrix:
    """The result is transposed. Entry [k, j] has frequency k down the columns, and j along the rows."""
    return fft2(f).T


def numpy_sign(f: Matrix) -> Matrix:
    """The exponents have NumPy's sign. In this course the forward transform has a plus."""
    return np.fft.fft2(f)


def divided_by_size(f: Matrix) -> Matrix:
    """The result is H·W times too small. NumPy's ifft divides by the length; this transform does not."""
    return np.fft.ifft2(f)


def real_input(f: Matrix) -> Matrix:
    """The imaginary part of f is dropped, as happens in a conversion to float."""
    return fft2(f.real)


suite = Suite(
    reference=fft2,
    check=kit.matches(fft2, "The result should be the transform of f along both axes", _signals.ALLOWED),
    groups=[Group(everyday, weight=4), Group(other_shapes, weight=3), Group(complex_matrices, weight=2)],
    integers=integers,
    may_use=["fft"],
    mistakes=[rows_only, columns_only, transposed, numpy_sign, divided_by_size, real_input],
    figure=_figures.fft2,
)
