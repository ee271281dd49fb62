"""Carries a typed answer over between its two forms, a grid and a line of text."""

from grader.byhand.expression import UnreadableError, plain_signs
from grader.byhand.layout import split_cells
from grader.byhand.problem import Answer, Part


def as_line(part: Part, answer: Answer) -> str:
    if isinstance(answer, str):
        return answer
    first, *others = [cell.strip() for row in answer for cell in row] or [""]
    if not any(others) and (not first or first.startswith(("[", "("))):
        return first  # nothing, or a line that `as_grid` could not cut
    rows = [", ".join(cell.strip() or "0" for cell in row) for row in answer]
    return f"[{'; '.join(rows)}]" if part.input == "matrix" else f"({', '.join(rows)})"


def as_grid(part: Part, answer: Answer) -> list[list[str]]:
    """A line that cannot be cut into entries goes into the first cell, so that it is not lost."""
    height, width = part.shape
    if not isinstance(answer, str) and [len(row) for row in answer] == [width] * height:
        return answer
    line = as_line(part, answer)
    try:
        return split_cells(plain_signs(line.rpartition("=")[2]), part.shape)
    except UnreadableError:
        return [[line if i == j == 0 else "" for j in range(width)] for i in range(height)]
