"""Loads an answer from its file much as the grader will, and tries it on the example."""

import ast
import builtins
import sys
from pathlib import Path
from typing import Any, NoReturn

import pytest

from .example_check import check_example

FOLDER = Path(__file__).resolve().parents[1]


def check_answer(name: str, example: str, unchanged: bool = True) -> None:
    if not example.strip():
        pytest.skip(f"The statement of {name} has no example.")
    try:
        check_example(name, load(FOLDER / f"{name}.py").get(name), example, unchanged)
    except AssertionError as error:
        message = str(error)
    else:
        return
    pytest.fail(message, pytrace=False)


def load(path: Path) -> dict[str, Any]:
    """Runs the file a statement at a time, so that your own experiments in it cannot fail the test."""
    try:
        data = path.read_bytes()
        encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        tree = ast.parse(data.decode(encoding, errors="replace"), path.name)
    except OSError:
        raise AssertionError(f"{path.name} should be in {path.parent}. Was it moved or renamed?") from None
    except SyntaxError as error:
        line = (error.text or "").strip()
        raise AssertionError(f"{path.name}, line {error.lineno}: {error.msg}\n    {line}") from None
    variables = {"__name__": path.stem, "__builtins__": vars(builtins) | {"__import__": import_as_graded}}
    for statement in tree.body:
        try:
            exec(compile(ast.Module([statement], []), path, "exec"), variables)
        except (Exception, SystemExit) as error:
            print(f"{path.name}, line {statement.lineno} was passed over: {error!r}")
    return variables


def import_as_graded(name: str, *details: Any, **named: Any) -> Any:
    if name.split(".")[0] in (*sys.stdlib_module_names, "numpy"):
        return __import__(name, *details, **named)
    return Unavailable(name)


class Unavailable:
    """Stands for a module that the grader lacks. Importing it does no harm, but calling it does."""

    __all__ = ()

    def __init__(self, module: str) -> None:
        self.__module = module

    def __getattr__(self, name: str) -> "Unavailable":
        return self

    def __call__(self, *arguments: Any, **named: Any) -> NoReturn:
        raise ImportError(
            f"The grader has only NumPy and the standard library, and not {self.__module}. "
            "To use a function from another of your files, copy it into this one."
        )
