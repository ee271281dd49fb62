"""Reads the code cells of a notebook. Plain `json` does it: nbformat is slow to import, and strict."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from grader.grading.source import Cell, Source, SubmissionError
from grader.interop.magics import python_of_cell, statement_lines

_DEFINITION = re.compile(r"\s*def\s")
_EXIT = re.compile(r"\s*(return|raise)\b")


@dataclass(frozen=True)
class _OpenFunction:
    """A definition at the end of a cell, which the next cell may continue."""

    body_indent: int = 0  # 0 until the body begins
    complete: bool = False  # its body ends with `return` or `raise`


def read_notebook(text: str) -> Source:
    """Cells are numbered from the top, with text cells counted too."""
    written = [(number, code) for number, code in _code_cells(text) if code.strip()]
    Source(tuple(Cell(code) for _, code in written))  # refuses too much code before any work on it
    pieces: list[list[tuple[int, str]]] = []
    function = None
    for number, code in written:
        code = python_of_cell(code)
        if not (statements := statement_lines(code)):
            continue
        if function and _continues(function, statements):
            pieces[-1].append((number, code))
        else:
            if _indent(statements[0]):
                statements = statement_lines(code := _unindented(code, statements))
            function = None
            pieces.append([(number, code)])
        function = _open_after(function, statements)
    if not pieces:
        raise SubmissionError("It is a notebook with no Python in its code cells.")
    return Source(tuple(map(_joined, pieces)))


def _code_cells(text: str) -> Iterator[tuple[int, str]]:
    try:
        notebook = json.loads(text, strict=False)
    except (ValueError, RecursionError) as error:
        place = f" at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        raise SubmissionError(f"It is a damaged notebook: its JSON breaks{place}. Save it again.") from None
    sheets = _objects(notebook.get("worksheets")) or [notebook]  # version 3 has worksheets
    cells = [cell for sheet in sheets for cell in _objects(sheet.get("cells"))]
    for number, cell in enumerate(cells, 1):
        code = cell.get("source", cell.get("input"))
        if isinstance(code, list):
            code = "".join(line for line in code if isinstance(line, str))
        if cell.get("cell_type", "code") == "code" and isinstance(code, str):
            # JSON can spell half a surrogate pair, which no later step could encode.
            yield number, Source.from_text(code.encode(errors="replace").decode()).text


def _objects(value: Any) -> list[dict[str, Any]]:
    return [item for item in value if isinstance(item, dict)] if isinstance(value, list) else []


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _open_after(function: _OpenFunction | None, statements: list[str]) -> _OpenFunction | None:
    for line in statements:
        if not _indent(line):
            function = _OpenFunction() if _DEFINITION.match(line) else None
        elif function and function.body_indent in (0, _indent(line)):
            function = _OpenFunction(_indent(line), complete=bool(_EXIT.match(line)))
    return function


def _continues(function: _OpenFunction, statements: list[str]) -> bool:
    indent = _indent(statements[0])
    if function.complete or indent < max(function.body_indent, 1):
        return False
    outermost = [line for line in statements if _indent(line) <= indent]
    # A definition that was merely pasted with an indent stands alone.
    return not any(map(_DEFINITION.match, outermost)) or any(map(_EXIT.match, outermost))


def _unindented(code: str, statements: list[str]) -> str:
    """Jupyter forgives an indent on a cell's first statement, and takes it off every line."""
    margin = statements[0][: _indent(statements[0])]
    return "\n".join(line.removeprefix(margin) for line in code.split("\n"))


def _joined(parts: list[tuple[int, str]]) -> Cell:
    first, last = parts[0][0], parts[-1][0]
    label = f"cell {first}" if first == last else f"cells {first} to {last}"
    return Cell("\n".join(code for _, code in parts), label)
