"""Takes IPython's own syntax out of code. Valid Python is left as it is, and every line keeps its number."""

import re
from collections.abc import Iterator

# Cell magics whose body is Python that the student means to keep.
_PYTHON_BODY = re.compile(r"%%(time|capture|prun|python3?)\b|%%(writefile|file)\b.*\.py\b", re.IGNORECASE)
_CELL_MAGIC = re.compile(r"(?:[ \t]*(?:#.*)?\n)*+[ \t]*(%%\w.*)")
_TIMED = re.compile(r"([\w., ]+=\s*)?%time\s+(?=\S)")
_MAGIC = re.compile(
    r"""%{1,2}[A-Za-z_] | !(?!=) | \?     # %magic, !shell, ?help
      | [\w.,()\[\] ]+ =\s* (!(?!=)|%\w)  # files = !ls
      | [\w.*]+ \?{1,2} \s*$              # np.dot?
      | (pip3?|conda)\ +install\ """,
    re.VERBOSE,
)
_TOKEN = re.compile(r"""\\.|\\$|'''|\"\"\"|['"#()\[\]{}]""")


def python_of_cell(text: str) -> str:
    """A notebook cell as plain Python; empty if a cell magic gives it to another language."""
    magic = _CELL_MAGIC.match(text)
    if not magic:
        return without_magics(text)
    return (
        without_magics("\n" * magic[0].count("\n") + text[magic.end() :])
        if _PYTHON_BODY.match(magic[1])
        else ""
    )


def without_magics(text: str) -> str:
    return "\n".join(line for line, _ in _scan(text))


def statement_lines(text: str) -> list[str]:
    """The lines that begin a statement: no blanks, comments, or lines inside brackets or strings."""
    return [line for line, begins in _scan(text) if begins and line.strip()[:1] not in ("", "#")]


def _scan(text: str) -> Iterator[tuple[str, bool]]:
    """Each line as Python, and whether a statement may begin on it.

    `tokenize` will not do: it gives up at the first shell line with a lone quote or bracket.
    """
    quote, depth, continued = "", 0, False
    lines = iter(text.split("\n"))
    for line in lines:
        begins = not (quote or depth or continued)
        code = line.lstrip()
        indent = line[: len(line) - len(code)]
        if begins and (timed := _TIMED.match(code)):
            line = indent + (timed[1] or "") + code[timed.end() :]
        elif begins and _MAGIC.match(code):
            yield (indent + "pass" if indent else ""), True  # it may be all that its block holds
            while line.endswith("\\") and (following := next(lines, None)) is not None:
                line = following
                yield "", False
            continue
        yield line, begins
        quote, depth, continued = _state_after(line, quote, depth)


def _state_after(line: str, quote: str, depth: int) -> tuple[str, int, bool]:
    """The open quote, the number of open brackets, and whether a backslash ends the line."""
    position, continued = 0, False
    while found := _TOKEN.search(line, position):
        token, position = found[0], found.end()
        if token[0] == "\\":
            continued = token == "\\"
        elif quote:
            if token.startswith(quote):
                quote, position = "", found.start() + len(quote)
        elif token == "#":
            break
        elif token[0] in "'\"":
            quote = token
        else:
            depth = depth + 1 if token in "([{" else max(depth - 1, 0)
    return (quote if len(quote) == 3 or continued else ""), depth, continued
