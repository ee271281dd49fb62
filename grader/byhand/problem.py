"""What a by-hand problem consists of."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from grader.byhand.dice import Dice
from grader.byhand.exact import Exact
from grader.byhand.matrix import Matrix, Position, vector
from grader.byhand.working import Step
from grader.errors import UserError

Answer = str | list[list[str]]
Work = Mapping[str, Matrix]  # the student's values, by the key of each part that they answered


class AnswerError(UserError):
    """An answer cannot be read. Nothing was marked, so no attempt is used."""


@dataclass(frozen=True)
class Follows:
    """How a part is computed from the parts named in `sources`, which `rule` takes in that order.

    A part may be among its own sources, if its entries are computed one from another.
    """

    sources: tuple[str, ...]
    rule: Callable[..., Matrix | Exact]

    def apply(self, values: Iterable[Matrix]) -> Matrix:
        result = self.rule(*values)
        return vector([result]) if isinstance(result, Exact) else result


@dataclass(frozen=True)
class Part:
    """One thing to hand in. The label is Markdown with $LaTeX$; the choices are plain text."""

    key: str
    label: str
    input: Literal["number", "vector", "matrix", "choice", "line"]
    # A number is 1×1, a choice is its index, and the line p + tv has the columns p and v.
    answer: Matrix = field(repr=False)
    weight: int = 1
    choices: tuple[str, ...] = ()
    # Entries known without any work, like the ones of L. They earn nothing, but cost if wrong.
    obvious: frozenset[Position] = field(default=frozenset(), repr=False)
    follows: Follows | None = field(default=None, repr=False, compare=False)

    @property
    def shape(self) -> tuple[int, int]:
        """Rows and columns of the grid to fill in. A vector or a line is a column."""
        return (len(self.answer), 1) if self.input == "line" else self.answer.shape

    @property
    def model_answer(self) -> str:
        """A right answer, as it can be typed."""
        if self.input == "choice":
            return self.choices[round(float(self.answer[0]))]
        if self.input == "number":
            return str(self.answer[0])
        if self.input == "line":
            point, direction = (", ".join(map(str, column)) for column in self.answer.T.rows)
            return f"({point}) + t({direction})"
        return "[" + "; ".join(", ".join(map(str, row)) for row in self.answer.rows) + "]"


def ask(
    key: str,
    label: str,
    answer: Exact | Matrix,
    weight: int = 1,
    follows: Follows | None = None,
    obvious: Iterable[Position] = (),
) -> Part:
    """A part that takes a number, a vector or a matrix, whichever its answer is."""
    if isinstance(answer, Exact):
        return Part(key, label, "number", vector([answer]), weight, follows=follows)
    form: Literal["vector", "matrix"] = "vector" if answer.shape[1] == 1 else "matrix"
    return Part(key, label, form, answer, weight, obvious=frozenset(obvious), follows=follows)


@dataclass(frozen=True)
class Problem:
    """One variant. To keep it, store the kind's id and version and the seed, and make it again."""

    prompt: str  # Markdown with $LaTeX$
    data: Mapping[str, Matrix]  # the numbers that the prompt gives
    parts: tuple[Part, ...] = field(repr=False)
    solution: tuple[Step, ...] = field(repr=False)
    # Where several answers are right: sets of parts to use instead, chosen with an eye on the work.
    alternatives: Callable[[Work], Iterable[Iterable[Part]]] | None = field(
        default=None, repr=False, compare=False
    )


@dataclass(frozen=True)
class Kind:
    id: str
    title: str
    chapter: str
    section: str
    # None asks for another throw of the dice.
    draw: Callable[[Dice], Problem | None] = field(repr=False)
    version: int = 1  # goes up whenever a seed's numbers or the marking change
