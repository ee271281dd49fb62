"""The public parts of an exercise as text and as notebook cells, for handouts and for nbgrader."""

import json
import textwrap
from collections.abc import Iterable
from importlib import resources
from typing import Any

from grader.grading import Exercise
from grader.grading.suites import load_suite

NotebookCell = dict[str, Any]


def statement_text(exercise: Exercise) -> str:
    """Markdown, with the hints folded."""
    statement = exercise.statement
    hints = [
        f"<details><summary>{hint.title}</summary>\n\n{hint.text}\n\n</details>" for hint in statement.hints
    ]
    return (
        "\n\n".join([f"# {statement.title}", statement.body, *(["## Hints"] if hints else []), *hints]) + "\n"
    )


def shipped_source(file: str) -> str:
    """One of the modules here that students get a copy of."""
    return resources.files(__package__).joinpath(file).read_text(encoding="utf-8")


def example_call(exercise: Exercise, opening: str) -> str:
    """An indented call that begins with `opening`, and goes on with the example and the rule on arguments."""
    example = "\n" + textwrap.indent(exercise.statement.example, " " * 8) + " " * 8
    literal = repr(example) if "\\" in example or '"""' in example else f'"""{example}"""'
    # Only a suite with integer cases has the house rules; any other may ask for work in place.
    rule = "" if load_suite(exercise).integers else ", unchanged=False"
    return f"    {opening}, {literal}{rule})"


def setup_cell() -> NotebookCell:
    source = shipped_source("example_check.py")
    definition = source[source.index("def check_example") :]
    cell = code_cell(f"# Run this cell first. It sets up the checks; you need not read it.\n{definition}")
    cell["metadata"]["jupyter"] = {"source_hidden": True}
    return cell


def example_cell(exercise: Exercise) -> NotebookCell:
    call = example_call(exercise, f'check_example("{exercise.id}", {exercise.id}')
    # Unguarded, every example would run again in the sandbox for every exercise.
    return code_cell(
        f'# Run this cell to try your function on the example.\nif __name__ == "__main__":\n{call}'
    )


def text_cell(text: str) -> NotebookCell:
    return {"cell_type": "markdown", "metadata": {}, "source": text.strip().splitlines(keepends=True)}


def code_cell(code: str) -> NotebookCell:
    return text_cell(code) | {"cell_type": "code", "execution_count": None, "outputs": []}


def notebook_text(cells: Iterable[NotebookCell]) -> str:
    """Plain `json` does it: nbformat takes seconds to import."""
    notebook = {
        "cells": [cell | {"id": f"cell-{number}"} for number, cell in enumerate(cells, 1)],
        "metadata": {
            "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
            "language_info": {"name": "python"},
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(notebook, indent=1) + "\n"
