"""Draws the numbers of a problem, and tells whether they are pleasant to work with."""

import hashlib
from collections.abc import Iterable, Sequence
from typing import TypeVar

from grader.byhand.exact import Exact
from grader.byhand.matrix import Matrix, tabulate

T = TypeVar("T")


class Dice:
    """Random choices made by hashing, since `random` may choose otherwise in another Python."""

    def __init__(self, seed: str) -> None:
        self._state = seed.encode()

    def pick(self, options: Sequence[T]) -> T:
        self._state = hashlib.sha256(self._state).digest()
        return options[int.from_bytes(self._state[:8], "big") % len(options)]

    def between(self, low: int, high: int) -> int:
        return self.pick(range(low, high + 1))

    def nonzero(self, size: int) -> int:
        return self.pick([k for k in range(-size, size + 1) if k])

    def shuffled(self, items: Iterable[T]) -> list[T]:
        rest = list(items)
        return [rest.pop(self.between(0, len(rest) - 1)) for _ in range(len(rest))]

    def matrix(self, height: int, width: int, size: int) -> Matrix:
        """Whole numbers up to `size` in modulus, none of them zero."""
        return tabulate(height, width, lambda i, j: self.nonzero(size))

    def vector(self, n: int, size: int) -> Matrix:
        return self.matrix(n, 1, size)

    def unit_lower(self, n: int, size: int) -> Matrix:
        return tabulate(n, n, lambda i, j: self.nonzero(size) if j < i else int(i == j))

    def upper(self, n: int, size: int) -> Matrix:
        return tabulate(n, n, lambda i, j: self.nonzero(size) if j >= i else 0)


def small(numbers: Iterable[Exact], top: int, bottom: int = 1) -> bool:
    """Whether no numerator is above `top` in modulus, and no denominator above `bottom`."""
    return all(abs(c.numerator) <= top and c.denominator <= bottom for x in numbers for _, c in x.terms)
