"""Reads the answer to one part, from a line of text or a grid, and shows it back."""

import re
from dataclasses import dataclass
from decimal import Decimal

from grader.byhand.exact import exact
from grader.byhand.expression import Entry, UnreadableError, plain_signs, read_entry
from grader.byhand.latex import general_solution_latex, grid_latex
from grader.byhand.layout import Cells, split_cells
from grader.byhand.matrix import Matrix, Position, matrix, vector
from grader.byhand.problem import Answer, AnswerError, Part
from grader.text import printable

MAX_LENGTH = 1000

_NAME = re.compile(r"[^\W\d][\w^()+-]{0,8}\s*=")  # as in "x = (1, 2)"


@dataclass(frozen=True)
class Reading:
    value: Matrix  # laid out like the part's answer
    decimals: frozenset[Position]  # the entries that may have been rounded
    latex: str


def read_answer(part: Part, raw: Answer) -> str:
    """The answer as it will be marked, in LaTeX without dollar signs. Empty if the answer is."""
    reading = read(part, raw)
    return reading.latex if reading else ""


def read(part: Part, raw: Answer) -> Reading | None:
    try:
        cells = _cells(part, raw)
        if cells is None:
            return None
        if part.input == "choice":
            return _choice(part, cells[0][0])
        entries = [[_entry(part, cell, i, j) for j, cell in enumerate(row)] for i, row in enumerate(cells)]
        return _general_solution([row[0] for row in entries]) if part.input == "line" else _numbers(entries)
    except UnreadableError as cause:
        raise AnswerError(f"The answer to part “{part.key}” cannot be read: {cause}.") from None


def _cells(part: Part, raw: Answer) -> Cells | None:
    grid = [[raw]] if isinstance(raw, str) else raw
    if not isinstance(grid, list) or not all(isinstance(row, list) for row in grid):
        raise UnreadableError("it is neither a line of text nor a grid")
    if len(grid) + sum(map(len, grid)) > MAX_LENGTH:
        raise UnreadableError("the grid is too large")
    texts = [cell for row in grid for cell in row]
    if not all(isinstance(text, str) for text in texts):
        raise UnreadableError("each cell must hold text")
    if sum(map(len, texts)) > MAX_LENGTH:
        raise UnreadableError(f"it is longer than {MAX_LENGTH} characters")
    if not any(map(plain_signs, texts)):
        return None
    height, width = part.shape
    if len(texts) == 1:
        if part.input == "choice":
            return [texts]
        text = plain_signs(texts[0])
        if name := _NAME.match(text):
            text = text[name.end() :].strip()
        cells = [[text]] if part.input == "number" else split_cells(text, part.shape)
        if not all(cell for row in cells for cell in row):
            raise UnreadableError("an entry is missing")
        return cells
    if width == 1 and len(grid) == 1:
        grid = [[text] for text in texts]
    if [len(row) for row in grid] != [width] * height:
        raise UnreadableError(f"the grid should be {height} × {width}")
    # On paper, too, the zeros of a triangular matrix are left blank.
    return [[cell.strip() or "0" for cell in row] for row in grid]


def _entry(part: Part, text: str, i: int, j: int) -> Entry:
    try:
        return read_entry(text, with_parameter=part.input == "line")
    except UnreadableError as cause:
        place = {"number": "", "matrix": f"row {i + 1}, column {j + 1}, "}.get(part.input, f"entry {i + 1}, ")
        raise UnreadableError(f"in {place}“{printable(text, 30)}”, {cause}") from None


def _choice(part: Part, text: str) -> Reading:
    for index, choice in enumerate(part.choices):
        if "".join(text.lower().split()) == "".join(choice.lower().split()):
            return Reading(vector([exact(index)]), frozenset(), rf"\text{{{choice}}}")
    raise UnreadableError("it should be " + " or ".join(f"“{choice}”" for choice in part.choices))


def _numbers(entries: list[list[Entry]]) -> Reading:
    value = matrix([entry.value for entry in row] for row in entries)
    decimals = frozenset((i, j) for i, j in value.positions if entries[i][j].decimal)
    shown = [[_entry_latex(entry) for entry in row] for row in entries]
    return Reading(value, decimals, shown[0][0] if value.shape == (1, 1) else grid_latex(shown))


def _entry_latex(entry: Entry) -> str:
    """A decimal is shown back as a decimal: 333/1000 would not be recognised."""
    fraction = entry.value.fraction
    if entry.decimal and fraction is not None and 10**24 % fraction.denominator == 0:
        return format(Decimal(fraction.numerator) / fraction.denominator, "f")
    return entry.value.latex


def _general_solution(entries: list[Entry]) -> Reading:
    parameters = {entry.parameter for entry in entries} - {""}
    if len(parameters) > 1:
        raise UnreadableError("it has more than one parameter")
    value = matrix([entry.value, entry.slope] for entry in entries)
    decimals = frozenset((i, j) for i, j in value.positions if entries[i].decimal)
    return Reading(value, decimals, general_solution_latex(value, *parameters))
