"""What the QR and singular value problems share: friendly orthogonal vectors, and the choice of signs."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from grader.byhand.dice import Dice
from grader.byhand.matrix import Matrix, diagonal_matrix, matrix
from grader.byhand.problem import Part

_BASES = (
    ((1, 2, 2), (2, 1, -2), (2, -2, 1)),
    ((1, 1, 0), (1, -1, 1), (1, -1, -2)),
    ((1, 1, 0), (2, -2, 1), (1, -1, -4)),
)


def orthogonal_columns(dice: Dice) -> Matrix:
    """A 3×3 matrix of small whole numbers whose columns are orthogonal."""
    columns = matrix(dice.shuffled(dice.pick(_BASES))).T
    return diagonal_matrix(dice.vector(3, 1)) @ matrix(dice.shuffled(columns.rows))


def sign_changes(by_columns: list[Part], by_rows: list[Part]) -> Iterator[list[Part]]:
    """The parts with the same signs put on the columns of some and the rows of the others."""
    for signs in product((1, -1), repeat=by_columns[0].shape[1]):
        S = diagonal_matrix(signs)
        yield [
            *(replace(part, answer=part.answer @ S) for part in by_columns),
            *(replace(part, answer=S @ part.answer) for part in by_rows),
        ]
