"""Reads one typed entry, such as 2sqrt(3)/5, 1+2i or 1-t/2, by recursive descent."""

import re
from dataclasses import dataclass
from fractions import Fraction

from grader.byhand.exact import ONE, ZERO, Exact, I, exact
from grader.text import printable

MAX_LENGTH = 120
MAX_DEPTH = 10
MAX_DIGITS = 20
MAX_EXPONENT = 30

_NUMBER = r"(?:[0-9]+(?:,[0-9]+|\.[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]+)?"
_TOKEN = re.compile(rf"{_NUMBER}|sqrt|x_?[1-9]|[a-zα-ω]+?(?=sqrt|[^a-zα-ω]|$)|\S")
_PARAMETER = re.compile(r"x_?[1-9]|[a-zαβλμτ]")
_GREEK = {"α": r"\alpha", "β": r"\beta", "λ": r"\lambda", "μ": r"\mu", "τ": r"\tau"}
_SIGNS = {"**": "^", "√": "sqrt", "²": "^2", "³": "^3", "\u200b": "", "\ufeff": ""}
_SIGNS |= dict.fromkeys("−–—‐‑﹣－", "-") | dict.fromkeys("×·⋅∙∗", "*") | dict.fromkeys("÷⁄∕", "/")
_SIGNS |= {"（": "(", "）": ")", "，": ", ", "；": ";", "＋": "+", "．": "."}
_SIGNS |= {chr(ord("０") + digit): str(digit) for digit in range(10)}


class UnreadableError(Exception):
    """The message is the cause, as a clause for the caller to put after the entry's name."""


@dataclass(frozen=True)
class Entry:
    """value + slope · parameter. `decimal` tells that it may have been rounded."""

    value: Exact
    slope: Exact = ZERO
    parameter: str = ""  # in LaTeX
    decimal: bool = False


def plain_signs(text: str) -> str:
    """Lower case, with the signs of word processors and phones turned into the keyboard's."""
    for sign, plain in _SIGNS.items():
        text = text.replace(sign, plain)
    return text.lower().strip()


def read_entry(text: str, *, with_parameter: bool = False) -> Entry:
    if len(text) > MAX_LENGTH:
        raise UnreadableError(f"it is longer than {MAX_LENGTH} characters")
    parser = _Parser(_TOKEN.findall(plain_signs(text)), with_parameter)
    try:
        value, slope = parser.whole()
    except ArithmeticError as error:
        raise UnreadableError(str(error)) from None
    return Entry(value, slope, parser.parameter, parser.decimal)


_Linear = tuple[Exact, Exact]  # a constant, and the factor of the parameter
_NOT_LINEAR = "the parameter may only be multiplied by numbers"


class _Parser:
    def __init__(self, tokens: list[str], with_parameter: bool) -> None:
        self.tokens = tokens[::-1]
        self.with_parameter = with_parameter
        self.parameter = ""
        self.decimal = False
        self.depth = 0

    @property
    def ahead(self) -> str:
        return self.tokens[-1] if self.tokens else ""

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.ahead in wanted else ""

    def whole(self) -> _Linear:
        result = self.sum()
        if self.tokens:
            raise _unexpected(self.ahead)
        return result

    def sum(self) -> _Linear:
        a, b = self.product()
        while self.ahead in ("+", "-"):
            c, d = self.product()
            a, b = a + c, b + d
        return a, b

    def product(self) -> _Linear:
        a, b = self.signed()
        divided = False
        while (sign := self.take("*", "/")) or self.ahead == "(" or self.ahead[:1].isalpha():
            c, d = self.signed()
            if d and (b or sign == "/"):
                raise UnreadableError(_NOT_LINEAR)
            # 1/2t can only mean t/2, but 1/2sqrt(3) is written for both of its readings.
            if divided and not sign and not d:
                raise UnreadableError("it is unclear where the denominator ends; put brackets or a *")
            divided = sign == "/"
            a, b = (a / c, b / c) if divided else (a * c, a * d + b * c)
        return a, b

    def signed(self) -> _Linear:
        negative = False
        while sign := self.take("+", "-"):
            negative ^= sign == "-"
        a, b = self.power()
        return (-a, -b) if negative else (a, b)

    def power(self) -> _Linear:
        base = self.atom()
        if not self.take("^"):
            return base
        self.descend()
        exponent = _constant(self.signed()).fraction
        self.depth -= 1
        if exponent is None or exponent.denominator > 2:
            raise UnreadableError("an exponent must be a whole number or a half")
        if abs(exponent) > MAX_EXPONENT:
            raise UnreadableError(f"an exponent may be at most {MAX_EXPONENT}")
        root = _constant(base).sqrt() if exponent.denominator == 2 else _constant(base)
        return root**exponent.numerator, ZERO

    def atom(self) -> _Linear:
        if not self.tokens:
            raise UnreadableError("a number is missing at the end")
        token = self.tokens.pop()
        if token in ("(", "sqrt"):
            self.descend()
            result = self.sum() if token == "(" else (_constant(self.atom()).sqrt(), ZERO)
            if token == "(" and not self.take(")"):
                raise _unexpected(self.ahead) if self.tokens else UnreadableError("a bracket is not closed")
            self.depth -= 1
            return result
        if re.fullmatch(_NUMBER, token):
            return self.number(token), ZERO
        if token in ("i", "j"):
            return I, ZERO
        if self.with_parameter and _PARAMETER.fullmatch(token):
            name = _GREEK.get(token, token if len(token) == 1 else f"x_{token[-1]}")
            if self.parameter not in ("", name):
                raise UnreadableError("it has more than one parameter")
            self.parameter = name
            return ZERO, ONE
        raise _unexpected(token)

    def number(self, token: str) -> Exact:
        digits, _, exponent = token.replace(",", ".").partition("e")
        if sum(map(str.isdigit, digits)) > MAX_DIGITS:
            raise UnreadableError(f"a number may have at most {MAX_DIGITS} digits")
        if abs(int(exponent or 0)) > MAX_EXPONENT:
            raise UnreadableError(f"an exponent may be at most {MAX_EXPONENT}")
        if token.isdigit():
            return exact(int(token))
        self.decimal = True
        return exact(Fraction(digits) * Fraction(10) ** int(exponent or 0))

    def descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise UnreadableError(f"it is nested more than {MAX_DEPTH} deep")


def _constant(linear: _Linear) -> Exact:
    if linear[1]:
        raise UnreadableError(_NOT_LINEAR)
    return linear[0]


def _unexpected(token: str) -> UnreadableError:
    shown = f"“{printable(token, 20)}”"
    if re.fullmatch(_NUMBER, token):
        return UnreadableError(f"a sign such as + or * is missing before {shown}")
    if token.isalpha() or token == "\\":
        return UnreadableError(f"{shown} is not known; use digits, + - * / ^, sqrt and i")
    return UnreadableError(f"{shown} is out of place")
