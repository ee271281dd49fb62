"""Exact numbers: sums of rational multiples of square roots, with i as the root of −1."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import gcd, isqrt, sqrt

# Typed answers pass through this arithmetic, so every result is held to a size that stays cheap.
MAX_TERMS = 8
MAX_BITS = 256
MAX_RADICAND = 10**7


class OutOfReachError(ArithmeticError):
    """A result is too large, or is not a sum of square roots. The message says which."""


@dataclass(frozen=True, slots=True)
class Exact:
    """The sum of c·√r over `terms`, pairs (r, c) with r square-free and c ≠ 0.

    Such roots are linearly independent, so equal numbers have equal terms.
    """

    terms: tuple[tuple[int, Fraction], ...]

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __complex__(self) -> complex:
        return sum((float(c) * sqrt(abs(r)) * (1j if r < 0 else 1) for r, c in self.terms), 0j)

    def __float__(self) -> float:
        return complex(self).real

    def __neg__(self) -> "Exact":
        return Exact(tuple((r, -c) for r, c in self.terms))

    def __abs__(self) -> "Exact":
        if any(r < 0 for r, _ in self.terms):
            return (self * self._conjugate(-1)).sqrt()
        return -self if float(self) < 0 else self

    def __add__(self, other: "Exact | int") -> "Exact":
        return _collect(self.terms + exact(other).terms) if self and other else self or exact(other)

    def __sub__(self, other: "Exact | int") -> "Exact":
        return self + -other

    def __mul__(self, other: "Exact | int") -> "Exact":
        return _collect([_times(r, c, s, d) for r, c in self.terms for s, d in exact(other).terms])

    def __truediv__(self, other: "Exact | int") -> "Exact":
        top, bottom = self, exact(other)
        if not bottom:
            raise ZeroDivisionError("it divides by zero")
        if not top:
            return ZERO
        while len(bottom.terms) > 1:
            conjugate = bottom._conjugate(bottom._root_to_clear())
            top, bottom = top * conjugate, bottom * conjugate
        r, c = bottom.terms[0]
        return top * Exact(((r, 1 / (c * r)),))

    def __pow__(self, exponent: int) -> "Exact":
        result = ONE
        for _ in range(abs(exponent)):
            result *= self
        return result if exponent >= 0 else ONE / result

    @property
    def fraction(self) -> Fraction | None:
        """The number as a fraction, if it is rational."""
        if not self.terms:
            return Fraction(0)
        return self.terms[0][1] if len(self.terms) == 1 and self.terms[0][0] == 1 else None

    def sqrt(self) -> "Exact":
        value = self.fraction
        if value is None:
            raise OutOfReachError("a square root can be taken only of a whole number or a fraction")
        if not value:
            return ZERO
        top, top_rest = _split_square(abs(value.numerator))
        bottom, bottom_rest = _split_square(value.denominator)
        radicand = top_rest * bottom_rest * (-1 if value < 0 else 1)
        return _collect([(radicand, Fraction(top, bottom * bottom_rest))])

    def _root_to_clear(self) -> int:
        """−1, or a factor above 1 that each radicand either contains or is prime to."""
        if any(r < 0 for r, _ in self.terms):
            return -1
        factor = self.terms[-1][0]
        for r, _ in self.terms:
            if gcd(factor, r) > 1:
                factor = gcd(factor, r)
        return factor

    def _conjugate(self, root: int) -> "Exact":
        """The number with the sign of √root changed."""
        return Exact(tuple((r, -c if (r < 0 if root < 0 else r % root == 0) else c) for r, c in self.terms))

    def __str__(self) -> str:
        """The number as it can be typed."""
        return self._written("sqrt({})", "{}/{}")

    @property
    def latex(self) -> str:
        return self._written(r"\sqrt{{{}}}", r"\frac{{{}}}{{{}}}")

    def _written(self, root: str, quotient: str) -> str:
        text = ""
        for r, c in self.terms:
            symbols = (root.format(abs(r)) if abs(r) > 1 else "") + ("i" if r < 0 else "")
            top = symbols if symbols and abs(c.numerator) == 1 else f"{abs(c.numerator)}{symbols}"
            text += ("-" if c < 0 else "+") + (
                quotient.format(top, c.denominator) if c.denominator > 1 else top
            )
        return text.removeprefix("+") or "0"


ZERO = Exact(())
ONE = Exact(((1, Fraction(1)),))
I = Exact(((-1, Fraction(1)),))


def exact(value: Exact | Fraction | int) -> Exact:
    return value if isinstance(value, Exact) else _rational(value)


@lru_cache(maxsize=256)
def _rational(value: Fraction | int) -> Exact:
    return _collect([(1, Fraction(value))]) if value else ZERO


def _times(r: int, c: Fraction, s: int, d: Fraction) -> tuple[int, Fraction]:
    square = gcd(r, s) * (-1 if r < 0 and s < 0 else 1)
    return r * s // square**2, c * d if square == 1 else c * d * square


def _collect(terms: Sequence[tuple[int, Fraction]]) -> Exact:
    if len(terms) > 1:
        sums: dict[int, Fraction] = {}
        for r, c in terms:
            sums[r] = sums[r] + c if r in sums else c
        terms = [(r, c) for r, c in sums.items() if c]
    if len(terms) > MAX_TERMS:
        raise OutOfReachError("it has too many different square roots")
    for r, c in terms:
        if abs(r) > MAX_RADICAND or (abs(c.numerator) | c.denominator).bit_length() > MAX_BITS:
            raise OutOfReachError("its numbers are too large")
    if len(terms) > 1:
        terms = sorted(terms, key=lambda term: (term[0] < 0, abs(term[0])))
    return Exact(tuple(terms))


def _split_square(n: int) -> tuple[int, int]:
    """(a, r) with n = a²r and r square-free."""
    if n > MAX_RADICAND:
        raise OutOfReachError("the number under the root is too large")
    a = next(a for a in range(isqrt(n), 0, -1) if n % (a * a) == 0)
    return a, n // (a * a)
