"""Cuts a vector or matrix that was typed on one line into the texts of its entries."""

import re

from grader.byhand.expression import MAX_DEPTH, UnreadableError

Cells = list[list[str]]

_COMMA = re.compile(",")
_SEPARATING_COMMA = re.compile(r"(?<![0-9]),|,(?![0-9])")
_ROW_END = re.compile(r"[;\n]")
# As in MATLAB, the space in "1 -2" separates two entries, and those in "1 - 2" do not.
_GAP = re.compile(r"(?<=[\w.)])(?<!sqrt)\s+(?=[\w.(]|[+-]\S)")
_TRANSPOSED = re.compile(r"(?<=[)\]])\s*(\^\s*[t*]|['’ᵀ])$")


def split_cells(text: str, shape: tuple[int, int]) -> Cells:
    """The entries in rows of this shape. A vector may be typed as a row or as a column."""
    text = text.translate(str.maketrans("[]{}", "()()"))
    if shape[1] == 1:
        text = _TRANSPOSED.sub("", text)
    if _is_wrapped(text):
        return _split_block(text[1:-1], shape)
    if _has_block(text) and not _bracketed_rows(text):
        return _spread(text, shape)
    return _split_block(text, shape)


def _is_wrapped(text: str) -> bool:
    return _groups(text) == [(0, len(text))]


def _has_block(text: str) -> bool:
    return any(_is_block(text[start + 1 : end - 1]) for start, end in _groups(text))


def _is_block(inside: str) -> bool:
    """Whether brackets hold several entries, and not one number such as 1,5 or 1 - t."""
    if any(len(_split(inside, pattern)) > 1 for pattern in (_ROW_END, _SEPARATING_COMMA, _GAP)):
        return True
    return len(_split(inside, _COMMA)) > 2 or (_is_wrapped(inside) and _has_block(inside))


def _spread(text: str, shape: tuple[int, int]) -> Cells:
    """Multiplies out forms like 1/3 (1, 2, 2) and (1, 0, 0) + t(1, 2, 1), entry by entry."""
    cells = [[""] * shape[1] for _ in range(shape[0])]
    done = 0
    for start, end in _groups(text):
        if not _is_block(text[start + 1 : end - 1]):
            continue
        before = text[done:start].strip()
        if done and not re.search("[+-]", before):
            raise UnreadableError("vectors and matrices can be added, but not multiplied")
        if before.endswith(("/", "^", "sqrt")) or text[end:].lstrip().startswith("^"):
            raise UnreadableError("one cannot divide by a vector or matrix, or take its root or power")
        times = "*" if re.search(r"[\w.)]$", before) else ""
        for row, entries in zip(cells, _split_block(text[start + 1 : end - 1], shape), strict=True):
            row[:] = [f"{cell}{before}{times}({entry})" for cell, entry in zip(row, entries, strict=True)]
        done = end
    terms = _split(text, re.compile(r"(?<=[\w.)])(?<![0-9]e)\s*[+-]"))
    if not all(map(_has_block, terms)):
        raise UnreadableError("a number cannot be added to a vector or matrix")
    return [[cell + text[done:] for cell in row] for row in cells]


def _split_block(text: str, shape: tuple[int, int]) -> Cells:
    height, width = shape
    rows = _bracketed_rows(text) or [row for row in _split(text, _ROW_END) if row] or [""]
    if width == 1 and len(rows) == 1:
        row = rows[0][1:-1] if _is_wrapped(rows[0]) else rows[0]
        return [[entry] for entry in _split_row(row, height, "it")]
    if len(rows) != height:
        advice = "; end each row with a semicolon" if len(rows) == 1 else ""
        raise UnreadableError(f"it should have {height} rows, but has {len(rows)}{advice}")
    if width == 1:
        return [[row.removesuffix(",")] for row in rows]
    return [_split_row(row, width, f"row {i + 1}") for i, row in enumerate(rows)]


def _bracketed_rows(text: str) -> list[str]:
    """The rows of (1, 2), (3, 4). No rows, if the text has another form."""
    rows = [text[start + 1 : end - 1] for start, end in _groups(text)]
    for row in rows:
        text = text.replace(f"({row})", "", 1)
    only_rows = not text.strip(",; \t\r\n") and all(_is_block(row) or "," in row for row in rows)
    return rows if only_rows and len(rows) > 1 else []


def _split_row(text: str, count: int, name: str) -> list[str]:
    """Tries commas between digits as decimal commas, and then as separators. The count decides."""
    text = text.strip().removesuffix(",")
    by_commas = _split(text, _COMMA)
    entries = _split(text, _SEPARATING_COMMA)
    if len(entries) == 1:
        entries = _split(text, _GAP)
    for reading in (entries, by_commas):
        if len(reading) == count:
            return reading
    if len(entries) < count < len(by_commas) and len(by_commas) <= 2 * count:
        raise UnreadableError(
            f"{name} should have {count} entries, and either has too many or has decimal commas that "
            "cannot be told from the others; put a space after each comma between entries"
        )
    found = len(by_commas) if len(entries) == 1 else len(entries)
    advice = (
        " (1 - 2 is one entry, and 1 -2 is two)" if found < count and re.search(r"\s[+-]\s", text) else ""
    )
    raise UnreadableError(f"{name} should have {count} entries, but has {found}{advice}")


def _groups(text: str) -> list[tuple[int, int]]:
    """Where the outermost pairs of brackets start and end."""
    groups, opened = [], []
    for bracket in re.finditer(r"[()]", text):
        if bracket[0] == "(":
            opened.append(bracket.start())
            if len(opened) > MAX_DEPTH:
                raise UnreadableError(f"it is nested more than {MAX_DEPTH} deep")
        elif not opened:
            raise UnreadableError("a bracket is closed that was not opened")
        else:
            start = opened.pop()
            if not opened:
                groups.append((start, bracket.end()))
    if opened:
        raise UnreadableError("a bracket is not closed")
    return groups


def _split(text: str, separator: re.Pattern[str]) -> list[str]:
    """Splits at the separators that lie outside all brackets."""
    groups = _groups(text)
    pieces, done = [], 0
    for found in separator.finditer(text):
        if not any(start < found.start() < end for start, end in groups):
            pieces.append(text[done : found.start()].strip())
            done = found.end()
    return [*pieces, text[done:].strip()]
