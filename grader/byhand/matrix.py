"""Small matrices of exact numbers. A vector is a matrix with one column."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from grader.byhand.exact import ZERO, Exact, exact

Position = tuple[int, int]


@dataclass(frozen=True, slots=True)
class Matrix:
    rows: tuple[tuple[Exact, ...], ...]

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])

    @property
    def positions(self) -> list[Position]:
        return [(i, j) for i, row in enumerate(self.rows) for j in range(len(row))]

    @property
    def T(self) -> "Matrix":
        return Matrix(tuple(zip(*self.rows, strict=True)))

    def __iter__(self) -> Iterator[Exact]:
        """The entries, row by row."""
        return (entry for row in self.rows for entry in row)

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, at: Position | int) -> Exact:
        """A single index picks from the first column, as suits a vector."""
        return self.rows[at][0] if isinstance(at, int) else self.rows[at[0]][at[1]]

    def __add__(self, other: "Matrix") -> "Matrix":
        return tabulate(*self.shape, lambda i, j: self[i, j] + other[i, j])

    def __sub__(self, other: "Matrix") -> "Matrix":
        return tabulate(*self.shape, lambda i, j: self[i, j] - other[i, j])

    def __mul__(self, factor: Exact | int) -> "Matrix":
        return matrix([entry * factor for entry in row] for row in self.rows)

    def __matmul__(self, other: "Matrix") -> "Matrix":
        columns = other.T.rows
        return matrix([dot(row, column) for column in columns] for row in self.rows)

    def column(self, j: int) -> "Matrix":
        return vector(row[j] for row in self.rows)

    def diagonal(self) -> "Matrix":
        return vector(row[i] for i, row in enumerate(self.rows))


def matrix(rows: Iterable[Iterable[Exact | int]]) -> Matrix:
    return Matrix(tuple(tuple(map(exact, row)) for row in rows))


def vector(entries: Iterable[Exact | int]) -> Matrix:
    return matrix([entry] for entry in entries)


def tabulate(height: int, width: int, entry: Callable[[int, int], Exact | int]) -> Matrix:
    return matrix([entry(i, j) for j in range(width)] for i in range(height))


def diagonal_matrix(entries: Iterable[Exact | int]) -> Matrix:
    d = list(entries)
    return tabulate(len(d), len(d), lambda i, j: d[i] if i == j else 0)


def identity(n: int) -> Matrix:
    return diagonal_matrix([1] * n)


def beside(*blocks: Matrix) -> Matrix:
    return matrix([entry for block in blocks for entry in block.rows[i]] for i in range(len(blocks[0])))


def dot(u: Iterable[Exact], v: Iterable[Exact]) -> Exact:
    return sum((a * b for a, b in zip(u, v, strict=True) if a and b), ZERO)
