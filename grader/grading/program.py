"""Turns a source into steps for the sandbox, and finds what it defines. Nothing here runs student code."""

import __future__

import ast
import difflib
import marshal
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from grader.grading.advice import explain_syntax_error
from grader.grading.source import Source
from grader.grading.syntax import parse_python
from grader.sandbox.outcome import FILE_PREFIX, Program, Step

MAX_SINGLE_STEPS = 2000  # past these, what lies between two definitions runs as one step
_DEF = re.compile(r"^[ \t]*(?:async[ \t]+)?def[ \t]+(\w+)", re.MULTILINE)

# The compiler's remarks on student code are not for the grader's own console.
warnings.filterwarnings("ignore", module=FILE_PREFIX)


@dataclass(frozen=True)
class Definition:
    parameters: tuple[str, ...] | None  # None where the name is assigned, as in `lu = my_lu`
    is_stub: bool = False


@dataclass(frozen=True)
class Parsed:
    source: Source
    program: Program
    defined: dict[str, Definition]  # at the top level
    nested: frozenset[str]  # functions inside a class, a function or `if __name__ == "__main__"`
    broken: dict[str, str]  # functions in code that does not parse, with the reason
    syntax_problems: tuple[str, ...]

    def place(self, file: str, line: int) -> tuple[str, str]:
        """A place in the student's words, such as "cell 3, line 2", and the code there."""
        for index, cell in enumerate(self.source.cells):
            if file == _file_name(index):
                lines = cell.text.split("\n")
                return _place(cell.label, line), lines[line - 1].strip() if 0 < line <= len(lines) else ""
        return "somewhere", ""

    def nearest(self, name: str, cutoff: float) -> str | None:
        functions = [
            *(key for key, found in self.defined.items() if found.parameters is not None),
            *self.broken,
        ]
        folded = {other.lower(): other for other in functions}
        found = difflib.get_close_matches(name.lower(), folded, n=1, cutoff=cutoff)
        return folded[found[0]] if found else None


@lru_cache(maxsize=16)
def parse(source: Source) -> Parsed:
    steps: list[Step] = []
    optional: set[tuple[str, int]] = set()
    defined: dict[str, Definition] = {}
    nested: set[str] = set()
    broken: dict[str, str] = {}
    problems = []
    for index, cell in enumerate(source.cells):
        file, with_cell = _file_name(index), dict(defined)
        try:
            tree = parse_python(cell.text, file)
            steps += [_compile(nodes, file) for nodes in _statements(tree.body, with_cell)]
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            problems.append(
                explain_syntax_error(error, cell.text, _place(cell.label, getattr(error, "lineno", 0)))
            )
            broken |= dict.fromkeys(_DEF.findall(cell.text), problems[-1])
            continue
        defined = with_cell
        nested.update(_DEF.findall(cell.text))
        if "except" in cell.text:
            optional.update((file, line) for line in _handled_imports(tree))
    program = Program(tuple(steps), frozenset(optional))
    return Parsed(source, program, defined, frozenset(nested - defined.keys()), broken, tuple(problems))


def _statements(body: list[ast.stmt], defined: dict[str, Definition]) -> Iterator[list[ast.stmt]]:
    """The statements to run, noting in `defined` what they define. A stub never replaces a real answer."""
    run: list[ast.stmt] = []
    for number, node in enumerate(body):
        earlier = defined.get(node.name) if isinstance(node, ast.FunctionDef) else None
        if isinstance(node, ast.FunctionDef) and _is_stub(node) and earlier and not earlier.is_stub:
            continue
        _note_definitions(node, defined)
        if number >= MAX_SINGLE_STEPS and not isinstance(node, ast.FunctionDef | ast.Import | ast.ImportFrom):
            run.append(node)
            continue
        if run:
            yield run
            run = []
        if isinstance(node, ast.Import | ast.ImportFrom):
            # One name that fails to import must not take its neighbours with it.
            yield from ([_with_one_name(node, name)] for name in node.names)
        else:
            yield [node]
    if run:
        yield run


def _note_definitions(node: ast.AST, defined: dict[str, Definition]) -> None:
    if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
        parameters = tuple(argument.arg for argument in (*node.args.posonlyargs, *node.args.args))
        defined[node.name] = Definition(parameters, _is_stub(node))
    elif isinstance(node, ast.Assign) and _may_be_function(node.value, defined):
        defined |= {target.id: Definition(None) for target in node.targets if isinstance(target, ast.Name)}
    elif isinstance(node, ast.If | ast.Try | ast.With | ast.ExceptHandler) and not _is_main_guard(node):
        for child in ast.iter_child_nodes(node):
            _note_definitions(child, defined)


def _may_be_function(value: ast.expr, defined: dict[str, Definition]) -> bool:
    """A lambda, another name for a function, or a wrapper such as `partial(solve, pivot=True)`."""
    inner = value.args[0] if isinstance(value, ast.Call) and value.args else value
    return isinstance(inner, ast.Lambda) or (isinstance(inner, ast.Name) and inner.id in defined)


def _is_main_guard(node: ast.AST) -> bool:
    return isinstance(node, ast.If) and ast.unparse(node.test) == "__name__ == '__main__'"


def _is_stub(function: ast.FunctionDef | ast.AsyncFunctionDef) -> bool:
    def does_nothing(node: ast.stmt) -> bool:
        match node:
            case ast.Pass() | ast.Expr(ast.Constant()) | ast.Return(None | ast.Constant(None)):
                return True
            case ast.Raise(ast.Name("NotImplementedError") | ast.Call(ast.Name("NotImplementedError"))):
                return True
        return False

    return all(map(does_nothing, function.body))


def _with_one_name(node: ast.Import | ast.ImportFrom, name: ast.alias) -> ast.stmt:
    single = (
        ast.Import([name])
        if isinstance(node, ast.Import)
        else ast.ImportFrom(node.module, [name], node.level)
    )
    return ast.copy_location(single, node)


def _compile(nodes: list[ast.stmt], file: str) -> Step:
    # Annotations are never evaluated, so a type from a missing module does no harm.
    code = compile(
        ast.Module(nodes, []),
        file,
        "exec",
        __future__.annotations.compiler_flag,
        dont_inherit=True,
        optimize=0,
    )
    return Step(
        marshal.dumps(code), file, nodes[0].lineno, all(map(_is_essential, nodes)), all(map(_is_inert, nodes))
    )


def _is_inert(node: ast.stmt) -> bool:
    if isinstance(node, ast.Import):
        return node.names[0].name in ("numpy", "math")  # the sandbox has loaded these already
    if not isinstance(node, ast.FunctionDef) or node.decorator_list:
        return False
    defaults = filter(None, [*node.args.defaults, *node.args.kw_defaults])
    return all(isinstance(default, ast.Constant) for default in defaults)


def _is_essential(node: ast.stmt) -> bool:
    if isinstance(
        node, ast.Assign | ast.AnnAssign
    ):  # a constant, unless it calls one of the student's functions
        calls = (part.func for part in ast.walk(node) if isinstance(part, ast.Call))
        return not any(isinstance(callee, ast.Name) and callee.id not in ("float", "int") for callee in calls)
    return isinstance(node, ast.FunctionDef | ast.ClassDef | ast.Import | ast.ImportFrom)


def _handled_imports(tree: ast.AST) -> Iterator[int]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Try) and any(map(_catches_import_error, node.handlers)):
            inside = (part for statement in node.body for part in ast.walk(statement))
            yield from (part.lineno for part in inside if isinstance(part, ast.Import | ast.ImportFrom))


def _catches_import_error(handler: ast.ExceptHandler) -> bool:
    return not handler.type or bool(re.search("Import|ModuleNotFound|Exception", ast.unparse(handler.type)))


def _file_name(index: int) -> str:
    return f"{FILE_PREFIX} {index}>"


def _place(label: str, line: int | None) -> str:
    return ", ".join(filter(None, [label, f"line {line}" if line else ""])) or "the file"
