"""Worked solutions as data. A result is computed from the very working that is shown for it."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce

from grader.byhand.exact import ONE, Exact, exact
from grader.byhand.latex import combination_latex, displayed, latex
from grader.byhand.matrix import Matrix

_WRAPPERS = {"sqrt": r"\sqrt{{{}}}", "abs": r"\left|{}\right|"}


@dataclass(frozen=True, slots=True)
class Calc:
    """A piece of arithmetic with the numbers put in. Without an operator it is just its value."""

    value: Exact | Matrix
    operator: str = ""
    operands: tuple["Calc", ...] = ()

    @property
    def number(self) -> Exact:
        assert isinstance(self.value, Exact)
        return self.value

    @property
    def matrix(self) -> Matrix:
        assert isinstance(self.value, Matrix)
        return self.value

    def __add__(self, other: "Operand") -> "Calc":
        b = calc(other)
        value = self.matrix + b.matrix if isinstance(b.value, Matrix) else self.number + b.number
        return Calc(value, "+", (self, b))

    def __sub__(self, other: "Operand") -> "Calc":
        b = calc(other)
        value = self.matrix - b.matrix if isinstance(b.value, Matrix) else self.number - b.number
        return Calc(value, "-", (self, b))

    def __mul__(self, other: "Operand") -> "Calc":
        b = calc(other)
        value = self.matrix @ b.matrix if isinstance(self.value, Matrix) else b.value * self.number
        return Calc(value, "*", (self, b))

    def __truediv__(self, other: "Operand") -> "Calc":
        b = calc(other)
        return Calc(self.number / b.number, "/", (self, b))

    def __abs__(self) -> "Calc":
        return Calc(abs(self.number), "abs", (self,))

    def squared(self) -> "Calc":
        return Calc(self.number**2, "square", (self,))

    def sqrt(self) -> "Calc":
        return Calc(self.number.sqrt(), "sqrt", (self,))

    @property
    def latex(self) -> str:
        if not self.operator:
            return latex(self.value)
        a, b = self.operands[0], self.operands[-1]
        match self.operator:
            case "+" | "-":
                return f"{a.latex} {self.operator} {b._enclosed()}"
            case "*":
                sign = " " if isinstance(b.value, Matrix) else r" \cdot "
                return a._enclosed() + sign + b._enclosed()
            case "/":
                return rf"\frac{{{a.latex}}}{{{b.latex}}}"
            case "square":
                return f"{a.latex}^2" if a.latex.isdigit() else rf"\left({a.latex}\right)^2"
            case "max":
                return rf"\max\left({', '.join(operand.latex for operand in self.operands)}\right)"
        return _WRAPPERS[self.operator].format(a.latex)

    def _enclosed(self) -> str:
        text = self.latex
        several = not self.operator and isinstance(self.value, Exact) and len(self.value.terms) > 1
        needs_brackets = several or self.operator in ("+", "-") or text.startswith("-")
        return rf"\left({text}\right)" if needs_brackets else text


Operand = Calc | Exact | Matrix | int


def calc(value: Operand) -> Calc:
    if isinstance(value, Calc):
        return value
    return Calc(value if isinstance(value, Matrix) else exact(value))


def total(terms: Iterable[Operand]) -> Calc:
    return reduce(Calc.__add__, map(calc, terms))


def largest(terms: Iterable[Calc]) -> Calc:
    operands = tuple(terms)
    return Calc(max((operand.number for operand in operands), key=float), "max", operands)


def products(u: Iterable[Exact], v: Iterable[Exact]) -> list[Calc]:
    return [calc(a) * b for a, b in zip(u, v, strict=True)]


def squares(v: Iterable[Exact]) -> Calc:
    return total(calc(entry).squared() for entry in v)


def determinant(A: Matrix) -> Calc:
    """Of a 2×2 matrix."""
    return calc(A[0, 0]) * A[1, 1] - calc(A[0, 1]) * A[1, 0]


def less(first: Operand, terms: Iterable[Calc]) -> Calc:
    """`first` with each of the terms taken away."""
    return reduce(Calc.__sub__, terms, calc(first))


@dataclass(frozen=True, slots=True)
class Equation:
    """Reads: name = formula = working = value."""

    name: str
    working: Calc
    formula: str = ""

    @property
    def latex(self) -> str:
        result = latex(self.working.value) if self.working.operator else ""
        sides = [self.name, self.formula, self.working.latex, result]
        return " = ".join(dict.fromkeys(side for side in sides if side))


def equation(name: str, working: Operand, formula: str = "") -> Equation:
    return Equation(name, calc(working), formula)


@dataclass(frozen=True, slots=True)
class RowOperation:
    """Adds `factor` times row `source` to row `target`. Scales it if the two are one; no factor swaps."""

    target: int
    source: int
    factor: Exact | None

    @property
    def latex(self) -> str:
        target, source = f"R_{self.target + 1}", f"R_{self.source + 1}"
        if self.factor is None:
            return rf"{target} \leftrightarrow {source}"
        kept = [] if self.target == self.source else [(ONE, target)]
        return rf"{target} \gets {combination_latex([*kept, (self.factor, source)])}"


@dataclass(frozen=True, slots=True)
class Tableau:
    """What the row operations make of the tableau before."""

    operations: tuple[RowOperation, ...]
    value: Matrix

    @property
    def latex(self) -> str:
        height, width = self.value.shape
        result = latex(self.value, bar=height if width > height else None)
        if not self.operations:
            return result
        operations = r" \\[3pt] ".join(operation.latex for operation in self.operations)
        return rf"\begin{{array}}{{l}} {operations} \end{{array}} \quad \longrightarrow \quad {result}"


@dataclass(frozen=True)
class Step:
    """One step of a worked solution. The title is plain text, and `text` is Markdown with $LaTeX$."""

    title: str
    text: str
    lines: tuple[Equation | Tableau, ...]

    @property
    def markdown(self) -> str:
        """The whole step but its title: the text, and then each line as a displayed formula."""
        return (self.text + "".join(displayed(line.latex).rstrip() for line in self.lines)).strip()


def step(title: str, text: str, *lines: Equation | Tableau) -> Step:
    return Step(title, text, lines)
