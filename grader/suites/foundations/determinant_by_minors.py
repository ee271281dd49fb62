"""The determinant by expansion along a row."""

import numpy as np

from grader import kit
from grader.kit import Cases, Generator, Group, Matrix, Measures, Suite
from grader.suites.foundations import _figures
from reference.matrix_classes import determinant_by_minors


def is_determinant(got: object, A: Matrix) -> Measures:
    # The terms of the expansion may cancel, and together they are at most this large.
    terms = np.abs(A).sum(axis=1).prod(dtype=float)
    formula = "the error, relative to the size of the terms,"
    right = np.linalg.det(A)
    claim = f"det A should be {right if abs(right) > 1e-14 * terms else 0:.6g}"
    yield kit.close(kit.read_number(got), right, 1e-12, claim, scale=terms, formula=formula)


def everyday(rng: Generator) -> Cases:
    """Finds the determinants of matrices from 2×2 to 5×5."""
    friendly = [kit.whole_regular(rng, n).astype(float) for n in (2, 3)]
    return [(A,) for A in (*friendly, *(kit.entries(rng, n, n) for n in (2, 3, 4, 5)))]


def single_entry(rng: Generator) -> Cases:
    """Finds the determinant of a 1×1 matrix."""
    return [(sign * rng.uniform(2, 9, (1, 1)),) for sign in (1, -1)]


def special_matrices(rng: Generator) -> Cases:
    """Copes with zeros, singular matrices, very small or large entries, and the size 6×6."""
    gaps = kit.entries(rng, 4, 4)
    gaps[0, ::2] = 0
    singular = [kit.whole_of_rank(rng, 3, 2).astype(float), np.zeros((3, 3))]
    scaled = [scale * kit.conditioned(rng, 3) for scale in kit.SCALES]
    return [(A,) for A in (gaps, np.eye(3)[::-1], *singular, *scaled, kit.conditioned(rng, 6))]


def integers(rng: Generator) -> Cases:
    return [(kit.whole_spd(rng, n),) for n in (2, 3, 4)]


def no_signs(A: Matrix) -> float:
    """All the terms are added. Along a row, the signs have to alternate: +, −, +, …"""
    if len(A) == 1:
        return A[0, 0]
    return sum(A[0, j] * no_signs(np.delete(A[1:], j, axis=1)) for j in range(len(A)))


def no_signs_above_two(A: Matrix) -> float:
    """All the terms are added. Along a row, the signs have to alternate: +, −, +, …"""
    if len(A) <= 2:
        return np.linalg.det(A)
    return sum(A[0, j] * no_signs_above_two(np.delete(A[1:], j, axis=1)) for j in range(len(A)))


def starts_with_minus(A: Matrix) -> float:
    """The sign is wrong at every other size. The first term takes a plus; mind that Python counts from 0."""
    return (-1) ** (len(A) - 1) * np.linalg.det(A)


def starts_with_minus_above_two(A: Matrix) -> float:
    """The sign is wrong at every other size. The first term takes a plus; mind that Python counts from 0."""
    return (-1) ** max(len(A) - 2, 0) * np.linalg.det(A)


def stops_at_two(A: Matrix) -> float:
    """A 1×1 matrix gives 0, though its determinant is its only entry. Where does your recursion stop?"""
    return np.linalg.det(A) if len(A) > 1 else 0.0


suite = Suite(
    reference=determinant_by_minors,
    check=is_determinant,
    groups=[Group(everyday, weight=6), Group(single_entry), Group(special_matrices, weight=2)],
    integers=integers,
    mistakes=[no_signs, no_signs_above_two, starts_with_minus, starts_with_minus_above_two, stops_at_two],
    figure=_figures.determinant_by_minors,
)
