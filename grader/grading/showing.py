"""Writes inputs as NumPy code that can be pasted, and results as short text."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from grader.kit import Case
from grader.kit.callables import Served
from grader.kit.reading import describe
from grader.sandbox.wire import Opaque
from grader.text import printable

MAX_SHOWN_ENTRIES = 1000


def case_size(case: Case) -> int:
    return sum(np.size(value) for _, value in _named_values(case, map(str, range(len(case.arguments)))))


def case_label(case: Case, parameters: Sequence[str]) -> str:
    """A few words that tell a case from its neighbours, such as "A 3×3, kind='row'"."""
    named = list(zip(parameters, case.arguments, strict=True))
    arrays = [
        f"{name} {'×'.join(map(str, value.shape))}" for name, value in named if isinstance(value, np.ndarray)
    ]
    others = [
        f"{name}={value!r}" if isinstance(value, str) else f"{name}={value:.3g}"
        for name, value in named
        if isinstance(value, str | int | float)
    ]
    return ", ".join(arrays[:1] + others[:2])


def pasteable(case: Case, function: str, parameters: Sequence[str]) -> str:
    """Code that repeats the call exactly, to the last bit."""
    values = _named_values(case, parameters)
    if case.code:
        return f"{case.code}\n{function}({', '.join(parameters)})"
    if case_size(case) > MAX_SHOWN_ENTRIES:
        sizes = (f"# {name} is {describe(value)}" for name, value in values if isinstance(value, np.ndarray))
        return "\n".join(["# This input is too large to print.", *sizes])
    lines = [f"{name} = {_literal(value, len(name) + 3)}" for name, value in values]
    return "\n".join([*lines, f"{function}({', '.join(parameters)})"])


def show_result(value: object) -> str:
    with np.printoptions(precision=6, threshold=120, edgeitems=3, linewidth=100):
        return printable(_result_text(value), 1500)


def _result_text(value: object) -> str:
    if isinstance(value, Opaque):
        return f"<{value.type_name}>"
    if isinstance(value, frozenset):
        return "{" + ", ".join(sorted(map(_result_text, value))[:20]) + "}" if value else "set()"
    if isinstance(value, tuple | list):
        parts = [_result_text(item) for item in value[:12]] + ["…"] * (len(value) > 12)
        text = (",\n" if any("\n" in part for part in parts) else ", ").join(parts).replace("\n", "\n ")
        return f"({text})" if isinstance(value, tuple) else f"[{text}]"
    return repr(value)


def _named_values(case: Case, parameters: Any) -> list[tuple[str, Any]]:
    named: list[tuple[str, Any]] = []
    for name, value in zip(parameters, case.arguments, strict=True):
        named += [*(value.uses.items() if isinstance(value, Served) else ()), (name, value)]
    return named


def _literal(value: Any, indent: int) -> str:
    if callable(value):
        return value.code if isinstance(value, Served) else "...  # the function of the statement's example"
    if not isinstance(value, np.ndarray):
        return repr(value.item() if isinstance(value, np.generic) else value)
    if value.size == 0:
        return f"np.zeros({value.shape})"
    dtype = "" if value.dtype in (float, complex, int) else f", dtype=np.{value.dtype}"
    rows = (",\n" + " " * (indent + 10) if value.ndim > 1 else ", ").join(map(repr, value.tolist()))
    return f"np.array([{rows}]{dtype})"
