"""Makes the small slips that a class of learners would, one at a time, to see whether a suite notices."""

import ast
import copy
import tomllib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from grader.grading.catalogue import Exercise
from grader.grading.scoring import grade
from grader.grading.source import Source
from grader.grading.standalone import model_answer
from grader.text import decode_text

_OPERATORS: dict[type[ast.AST], list[type[ast.AST]]] = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Div],
    ast.Div: [ast.Mult],
    ast.FloorDiv: [ast.Mult],
    ast.MatMult: [ast.Mult],
    ast.Pow: [ast.Mult],
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
}
_DROPPABLE = {"abs", "sqrt", "conj", "conjugate", "copy", "T", "real", "reversed", "sorted", "astype", "clip"}
_OPPOSITES = {
    "max": "min",
    "argmax": "argmin",
    "maximum": "minimum",
    "tril": "triu",
    "sin": "cos",
    "all": "any",
}
_OPPOSITES |= {value: key for key, value in _OPPOSITES.items()} | {"ceil": "floor", "vdot": "dot"}


@dataclass(frozen=True)
class Mutant:
    change: str  # such as "lu: k + 1 → k - 1"; it stays the same when lines move
    text: str


@dataclass(frozen=True)
class Survivor:
    exercise: str
    change: str
    reason: str | None  # from survivors.toml
    equivalent: bool  # the reason shows that every result on valid input is still right


@dataclass(frozen=True)
class Mutation:
    count: int
    survivors: tuple[Survivor, ...]


def mutate(exercise: Exercise, seed: int = 0) -> Mutation:
    """Grades every mutant of the reference solution, and explains the survivors as far as is on record."""
    path = exercise.suite_path.with_name("survivors.toml")
    record = tomllib.loads(decode_text(path.read_bytes())).get(exercise.id, {}) if path.exists() else {}
    equivalent, missed = record.get("equivalent", {}), record.get("missed", {})
    all_mutants = list(mutants(model_answer(exercise)))
    survivors = tuple(
        Survivor(
            exercise.id, mutant.change, (equivalent | missed).get(mutant.change), mutant.change in equivalent
        )
        for mutant in all_mutants
        if grade(Source.from_text(mutant.text), exercise, seed=seed, allow_unisolated=True).passed
    )
    return Mutation(len(all_mutants), survivors)


def mutants(text: str) -> Iterator[Mutant]:
    tree = ast.parse(text)
    seen = {ast.unparse(tree)}
    repeats: Counter[str] = Counter()
    for function in (node for node in tree.body if isinstance(node, ast.FunctionDef)):
        for node in list(_parts(function.body)):
            for slip in _slips(node):
                # Copying with this memo puts the slip where the node was.
                mutated = ast.unparse(ast.fix_missing_locations(copy.deepcopy(tree, {id(node): slip})))
                if mutated not in seen:
                    seen.add(mutated)
                    repeats[change := f"{function.name}: {_brief(node)} → {_brief(slip)}"] += 1
                    yield Mutant(change + (f" (#{repeats[change]})" if repeats[change] > 1 else ""), mutated)


def _parts(nodes: list[ast.stmt]) -> Iterator[ast.AST]:
    """Every node that affects a result: not annotations, and not the wording of an error."""
    pending: list[ast.AST] = list(reversed(nodes))
    while pending:
        yield (node := pending.pop())
        if not isinstance(node, ast.Raise | ast.arguments):
            skipped = (getattr(node, "annotation", None), getattr(node, "returns", None))
            pending += reversed([child for child in ast.iter_child_nodes(node) if child not in skipped])


def _slips(node: ast.AST) -> Iterator[ast.AST]:
    match node:
        case ast.BinOp(left, operator, right):
            yield from (_with(node, op=other()) for other in _OPERATORS.get(type(operator), []))
            if isinstance(operator, ast.MatMult):
                yield _with(node, left=right, right=left)
            if isinstance(right, ast.Constant) and right.value == 1:
                yield left
        case ast.AugAssign(op=operator) | ast.BoolOp(op=operator):
            yield from (_with(node, op=other()) for other in _OPERATORS.get(type(operator), []))
        case ast.Compare(ops=operators):
            for at, comparison in enumerate(operators):
                for other in _OPERATORS.get(type(comparison), []):
                    yield _with(node, ops=[*operators[:at], other(), *operators[at + 1 :]])
        case ast.UnaryOp(ast.USub() | ast.Not(), operand):
            yield operand
        case ast.Constant(value) if type(value) is int:
            yield ast.Constant(value + 1)
        case ast.Subscript(slice=ast.Tuple([first, second])):
            yield _with(node, slice=ast.Tuple([second, first], ast.Load()))
        case ast.Slice(lower, upper) if lower or upper:
            yield _with(node, upper=_plus(upper, -1)) if upper else _with(node, lower=_plus(lower, 1))
        case ast.Attribute(value, "T" | "real"):
            yield value
        case ast.Raise():
            yield ast.Pass()
        case ast.Call():
            yield from _slips_in_call(node)


def _slips_in_call(call: ast.Call) -> Iterator[ast.AST]:
    callee = call.func
    name = callee.attr if isinstance(callee, ast.Attribute) else getattr(callee, "id", "")
    is_method = isinstance(callee, ast.Attribute) and ast.unparse(callee.value) not in ("np", "math", "cmath")
    if name in _DROPPABLE and (is_method or call.args):
        yield callee.value if isinstance(callee, ast.Attribute) and is_method else call.args[0]
    if name in _OPPOSITES:
        field = "attr" if isinstance(callee, ast.Attribute) else "id"
        yield _with(call, func=_with(callee, **{field: _OPPOSITES[name]}))
    if name == "array":  # a dropped copy
        yield _with(call, func=_with(callee, attr="asarray"))
    if any(keyword.arg == "dtype" for keyword in call.keywords):
        yield _with(call, keywords=[keyword for keyword in call.keywords if keyword.arg != "dtype"])
    if name == "range":
        stop = min(1, len(call.args) - 1)
        yield _with(
            call, args=[_plus(bound, -1) if at == stop else bound for at, bound in enumerate(call.args)]
        )
        if len(call.args) == 1:
            yield _with(call, args=[ast.Constant(1), *call.args])


def _with(node: ast.AST, **changes: object) -> ast.AST:
    changed = copy.copy(node)
    vars(changed).update(changes)
    return changed


def _plus(value: ast.expr | None, step: int) -> ast.expr:
    assert value
    return ast.BinOp(value, ast.Add() if step > 0 else ast.Sub(), ast.Constant(1))


def _brief(node: ast.AST) -> str:
    return "raise" if isinstance(node, ast.Raise) else ast.unparse(node)
