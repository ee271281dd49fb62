"""The proof of every suite, as `pivotlab verify` runs it, and what must hold for all public files."""

import ast
import re

import pytest

import reference
from grader.grading import model_answer
from grader.grading.proof import prove
from grader.grading.suites import load_suite
from tests.grading.answers import CATALOGUE

every_exercise = pytest.mark.parametrize("exercise", list(CATALOGUE), ids=lambda exercise: exercise.id)


@every_exercise
def test_the_suite_gives_no_false_verdict(exercise):
    proof = prove(exercise, seeds=range(3))
    assert proof.faults == ()
    assert proof.weaknesses == ()


@every_exercise
def test_the_public_files_are_complete_and_give_nothing_away(exercise):
    statement = exercise.statement
    assert {"Task", "What you may use", "Example"} <= statement.parts.keys()
    assert statement.hints
    stub = ast.parse(exercise.stub).body[-1]
    assert ast.get_docstring(stub)
    assert stub.returns
    assert all(argument.annotation for argument in stub.args.args)

    text = exercise.statement_path.read_text(encoding="utf-8")
    assert text.count("```python") == statement.example.count("\n\n\n") + 1, "all code belongs in the example"
    public = re.sub(r"\s", "", text + exercise.stub)
    statements = [node for node in ast.walk(ast.parse(model_answer(exercise))) if isinstance(node, ast.stmt)]
    lines = [
        ast.unparse(node) for node in statements if isinstance(node, ast.Assign | ast.AugAssign | ast.Return)
    ]
    formulas = [re.sub(r"\s", "", line.removeprefix("return ")) for line in lines]
    assert [formula for formula in formulas if len(formula) > 20 and formula in public] == []


@every_exercise
def test_the_library_exports_the_solution(exercise):
    solution = getattr(reference, exercise.id)
    assert solution is load_suite(exercise).reference
    assert "§" in solution.__doc__
