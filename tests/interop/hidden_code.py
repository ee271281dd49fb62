"""Searches what students get for pieces of the solutions and the suites."""

import ast
import json
import re
from pathlib import Path

import reference
from grader.grading import load_catalogue
from grader.grading.catalogue import BUILT_IN_SUITES
from grader.grading.suites import load_suite


def squeezed(text):
    return re.sub(r"""[\s"']""", "", text)


def hidden_fragments():
    """Every long line and every long pair of lines in any hidden function; and every diagnosis."""
    fragments = {
        squeezed(one.diagnosis)
        for exercise in load_catalogue()
        for one in load_suite(exercise).known_mistakes
    }
    for path in (*Path(reference.__file__).parent.rglob("*.py"), *BUILT_IN_SUITES.rglob("*.py")):
        text = path.read_text(encoding="utf-8")
        lines = text.split("\n")
        for function in (node for node in ast.parse(text).body if isinstance(node, ast.FunctionDef)):
            body = function.body[bool(ast.get_docstring(function)) :]
            code = (
                [squeezed(line) for line in lines[body[0].lineno - 1 : function.end_lineno]] if body else []
            )
            fragments |= {line for line in code if len(line) > 45}
            fragments |= {pair for pair in map(str.__add__, code, code[1:]) if len(pair) > 45}
    return fragments


def leaks(files, fragments):
    notebooks = [json.loads(text) for path, text in files.items() if path.endswith(".ipynb")]
    cells = ["".join(cell["source"]) for notebook in notebooks for cell in notebook["cells"]]
    text = squeezed("".join([*files.values(), *cells]))
    windows = {text[start : start + 20] for start in range(len(text))}
    return {fragment for fragment in fragments if fragment[:20] in windows and fragment in text}
