"""Writes one of our functions out as a self-contained source, with whatever it needs from our other files."""

import ast
import importlib.util
import inspect
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from grader.grading.catalogue import Exercise
from grader.grading.suites import load_suite
from grader.grading.syntax import parse_python

_OURS = ("reference", "grader", "pivotlab_pack_")


def model_answer(exercise: Exercise) -> str:
    """The reference solution as a student could have handed it in."""
    return standalone(load_suite(exercise).reference, exercise.id)


def standalone(function: Callable[..., Any], name: str) -> str:
    """A source that defines `function`, which has to be at the top level of its module, under `name`."""
    entry = (function.__module__, function.__name__)
    if function.__name__ not in _top_level(function.__module__)[1]:
        raise ValueError(f"{function.__qualname__} has to be defined with `def` at the top level of its file")
    gathered = _Gathered(names={entry: name})
    gathered.write(*entry)
    imports = sorted(gathered.imports, key=lambda line: ("numpy" in line, line.startswith("from"), line))
    return (
        "\n\n\n".join(filter(None, ["\n".join(imports), "\n".join(gathered.constants), *gathered.functions]))
        + "\n"
    )


@dataclass
class _Gathered:
    names: dict[tuple[str, str], str]  # what each definition, by module and name, is called in the result
    imports: set[str] = field(default_factory=set)
    constants: list[str] = field(default_factory=list)
    functions: list[str] = field(default_factory=list)

    def need(self, module: str, name: str) -> str:
        """Gathers what `name` means in `module`, and returns what it is called in the result."""
        node = _top_level(module)[1].get(name)
        if node is None:
            return name  # a builtin
        if isinstance(node, ast.Import | ast.ImportFrom):
            return self._import(module, name, node)
        if (module, name) not in self.names:
            unique = name
            while unique in self.names.values():
                unique += "_"
            self.names[module, name] = unique
            self.write(module, name)
        return self.names[module, name]

    def write(self, module: str, name: str) -> None:
        text, nodes = _top_level(module)
        lines = text.split("\n")
        code = "\n".join(lines[nodes[name].lineno - 1 : nodes[name].end_lineno])  # without `@mistake`
        node = parse_python(code).body[0]
        renames = {used: self.need(module, used) for used in _free_names(node)} | {
            name: self.names[module, name]
        }
        if any(old != new for old, new in renames.items()):
            code = ast.unparse(_renamed(node, renames))
        is_plain = not isinstance(node, ast.FunctionDef | ast.ClassDef)
        defined_above = {
            new for new in renames.values() if any(f"def {new}(" in done for done in self.functions)
        }
        (self.constants if is_plain and not defined_above else self.functions).append(code)

    def _import(self, module: str, name: str, node: ast.Import | ast.ImportFrom) -> str:
        alias = next(alias for alias in node.names if _bound_name(alias) == name)
        if isinstance(node, ast.Import):
            self.imports.add(ast.unparse(ast.Import([alias])))
            return name
        origin = importlib.util.resolve_name(
            "." * node.level + (node.module or ""), sys.modules[module].__package__
        )
        if origin.startswith(_OURS):
            return self.need(origin, alias.name)
        self.imports.add(ast.unparse(ast.ImportFrom(origin, [alias], 0)))
        return name


@cache
def _top_level(module: str) -> tuple[str, dict[str, ast.stmt]]:
    text = inspect.getsource(sys.modules[module])
    bound: dict[str, ast.stmt] = {}
    for node in parse_python(text).body:
        match node:
            case ast.Import(aliases) | ast.ImportFrom(names=aliases):
                bound |= dict.fromkeys(map(_bound_name, aliases), node)
            case ast.FunctionDef(name) | ast.ClassDef(name):
                bound[name] = node
            case ast.Assign([ast.Name(name)]) | ast.AnnAssign(ast.Name(name)):
                bound[name] = node
    return text, bound


def _bound_name(alias: ast.alias) -> str:
    return alias.asname or alias.name.split(".")[0]


def _free_names(node: ast.stmt) -> list[str]:
    names = [part for part in ast.walk(node) if isinstance(part, ast.Name)]
    local = {part.arg for part in ast.walk(node) if isinstance(part, ast.arg)}
    local |= {part.name for part in ast.walk(node) if isinstance(part, ast.FunctionDef) and part is not node}
    local |= {name.id for name in names if not isinstance(name.ctx, ast.Load)}
    return [name for name in dict.fromkeys(name.id for name in names) if name not in local]


def _renamed(node: ast.stmt, renames: dict[str, str]) -> ast.stmt:
    for part in ast.walk(node):
        if isinstance(part, ast.Name):
            part.id = renames.get(part.id, part.id)
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        node.name = renames[node.name]
    return node
