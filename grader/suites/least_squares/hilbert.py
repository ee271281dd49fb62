"""The Hilbert matrix."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Suite
from grader.suites.least_squares import _figures
from reference.fitting import hilbert


def everyday(rng: Generator) -> Cases:
    """Builds small Hilbert matrices."""
    return [(2,), (3,), (1,), (int(rng.integers(4, 8)),)]


def larger_sizes(rng: Generator) -> Cases:
    """Builds larger ones."""
    return [(int(rng.integers(8, 16)),), (int(rng.integers(20, 40)),)]


def denominators_too_large(n: int) -> Matrix:
    """Each denominator is 1 too large. The top left entry should be 1."""
    return 1 / (1 / hilbert(n) + 1)


def counts_from_one(n: int) -> Matrix:
    """Each denominator is 2 too large, as if i and j started at 1. In 1/(i + j + 1) they start at 0."""
    return 1 / (1 / hilbert(n) + 2)


def formula_from_one(n: int) -> Matrix:
    """The denominators start at −1 and reach 0. The formula 1/(i + j − 1) is for indices that start at 1."""
    return np.array([[1 / (i + j - 1) for j in range(n)] for i in range(n)])


def one_size_too_large(n: int) -> Matrix:
    """This is the matrix for polynomials of degree n. Here n is the number of rows."""
    return hilbert(n + 1)


def whole_numbers(n: int) -> Matrix:
    """Every fraction has become 0, as it does in an array of integers, or with `//`."""
    return np.floor(hilbert(n))


suite = Suite(
    reference=hilbert,
    check=kit.matches(hilbert, "Entry [i, j] should be 1/(i + j + 1)"),
    groups=[Group(everyday, weight=3), Group(larger_sizes)],
    mistakes=[denominators_too_large, counts_from_one, formula_from_one, one_size_too_large, whole_numbers],
    figure=_figures.hilbert,
)
