"""Parses Python, also while other threads do."""

import ast
from contextlib import suppress


def parse_python(text: str, file: str = "<unknown>") -> ast.Module:
    # Some releases of Python 3.11 raise SystemError if another thread starts to parse at the same moment.
    for _ in range(10):
        with suppress(SystemError):
            return ast.parse(text, file)
    return ast.parse(text, file)
