"""What a suite is written with: `Suite`, matrix generators, lenient readers and scaled error measures."""

from collections.abc import Iterator

from numpy import ndarray
from numpy.random import Generator

from grader.kit.callables import formula, matrix_of, operator
from grader.kit.checks import matches, near_solution, require, solves_system
from grader.kit.matrices import (
    SCALES,
    as_floats,
    conditioned,
    dominant,
    entries,
    not_normal,
    of_rank,
    orthogonal,
    spd,
    upper,
    whole,
    whole_of_rank,
    whole_regular,
    whole_spd,
    with_rhs,
    with_singular_values,
    with_spectrum,
)
from grader.kit.measures import (
    EPS,
    Measure,
    close,
    lower_triangular,
    norm,
    orthonormal,
    relative,
    reproduces,
    rounding,
    same_iterates,
    solves,
    unit_diagonal,
    upper_triangular,
)
from grader.kit.reading import (
    Wrong,
    read_array,
    read_number,
    read_parts,
    read_truth,
    read_tuple,
    read_word,
    read_words,
)
from grader.kit.suite import ALL_FFT, ALL_LINALG, Case, Cases, Group, Suite, from_code, mistake

Matrix = ndarray
Vector = ndarray
Measures = Iterator[Measure]

__all__ = [
    "ALL_FFT",
    "ALL_LINALG",
    "EPS",
    "SCALES",
    "Case",
    "Cases",
    "Generator",
    "Group",
    "Matrix",
    "Measure",
    "Measures",
    "Suite",
    "Vector",
    "Wrong",
    "as_floats",
    "close",
    "conditioned",
    "dominant",
    "entries",
    "formula",
    "from_code",
    "lower_triangular",
    "matches",
    "matrix_of",
    "mistake",
    "near_solution",
    "norm",
    "not_normal",
    "of_rank",
    "operator",
    "orthogonal",
    "orthonormal",
    "read_array",
    "read_number",
    "read_parts",
    "read_truth",
    "read_tuple",
    "read_word",
    "read_words",
    "relative",
    "reproduces",
    "require",
    "rounding",
    "same_iterates",
    "solves",
    "solves_system",
    "spd",
    "unit_diagonal",
    "upper",
    "upper_triangular",
    "whole",
    "whole_of_rank",
    "whole_regular",
    "whole_spd",
    "with_rhs",
    "with_singular_values",
    "with_spectrum",
]
