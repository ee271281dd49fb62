"""Writes the source notebook of an nbgrader assignment. It holds no solution and no hidden case."""

import ast
import math
import re
import secrets
from collections.abc import Sequence
from pathlib import Path

from grader.errors import UserError
from grader.grading import Exercise
from grader.grading.catalogue import BUILT_IN_SUITES
from grader.interop.handout import cells
from grader.interop.handout.cells import NotebookCell
from grader.interop.handout.saving import write_new
from grader.interop.nbgrader.course import NbgraderCourse, open_nbgrader_course
from grader.interop.nbgrader.hidden_tests import HiddenTest

_SECONDS_PER_CELL = 300  # a slow answer may take seconds on each of some tens of cases
_OPENING = """\
Run the first cell of code. Then fill in each function, run its cell, and run the check below it.

The checks and **Validate** try only each statement's example. **More cases will be graded**: other sizes,
hard inputs and every rule of the statement, with partial credit. Keep each function's name and parameters.
You may add cells, but do not copy or delete the ones that are here.
"""


def generate(
    folder: Path, assignment: str, exercises: Sequence[Exercise], points: float, seed: int | None = None
) -> tuple[Path, list[str]]:
    """Returns the notebook's path, and the lines that the course's settings lack for `nbgrader autograde`.

    Each exercise is worth `points`. Without a seed, one is drawn.
    """
    if not re.fullmatch(r"\w[\w.-]{0,99}", assignment):
        raise UserError(f"{assignment!r} cannot name an assignment. Use letters, digits, - and _, as in hw1.")
    if not (math.isfinite(points) and points > 0):
        raise UserError("The points have to be a number above 0.")
    text = _notebook(exercises, points, secrets.randbelow(2**31) if seed is None else seed)
    with open_nbgrader_course(folder) as course:
        path = course.folder("source", assignment) / f"{assignment}.ipynb"
        write_new(path, text.encode())
        return path, _missing_settings(course)


def _missing_settings(course: NbgraderCourse) -> list[str]:
    """No notebook can make up for these: a test cell that nbgrader skips is silent, and gets full marks."""
    from nbgrader.preprocessors import Execute

    execute, lines = Execute(parent=course.autograde), []
    if execute.skip_cells_with_tag == "skip-execution":
        lines.append(f'c.Execute.skip_cells_with_tag = "{secrets.token_hex(8)}"')
    if 0 < (execute.timeout or 0) < _SECONDS_PER_CELL:
        lines.append(f"c.Execute.timeout = {_SECONDS_PER_CELL}")
    return lines


def _notebook(exercises: Sequence[Exercise], points: float, seed: int) -> str:
    notebook = [cells.text_cell(_OPENING), _marked(cells.setup_cell(), "setup")]
    for exercise in exercises:
        name, home = exercise.id, exercise.suite_path.parents[1]
        test = HiddenTest(name, seed, None if home == BUILT_IN_SUITES else str(home))
        notebook += [
            cells.text_cell(cells.statement_text(exercise)),
            _marked(cells.code_cell(_with_solution_region(exercise)), f"answer_{name}", solution=True),
        ]
        # The example has a cell to itself, so that nothing the student's code prints or raises can reach
        # the cell that has the points.
        if exercise.statement.example:
            notebook.append(_marked(cells.example_cell(exercise), f"example_{name}", points=0))
        graded = cells.code_cell(f"# {name} is graded here after you hand in. Keep this cell.\n{test.code}")
        notebook.append(_marked(graded, f"grade_{name}", points=points))
    return cells.notebook_text(notebook)


def _marked(
    cell: NotebookCell, name: str, *, solution: bool = False, points: float | None = None
) -> NotebookCell:
    marks = {
        "schema_version": 3,
        "grade_id": name,
        "solution": solution,
        "locked": not solution,
        "task": False,
    }
    marks |= {"grade": False} if points is None else {"grade": True, "points": points}
    return cell | {"metadata": cell["metadata"] | {"nbgrader": marks}}


def _with_solution_region(exercise: Exercise) -> str:
    """The stub, with marks around its last statement. Without them nbgrader would clear the whole cell."""
    functions = (node for node in ast.parse(exercise.stub).body if isinstance(node, ast.FunctionDef))
    last = {function.name: function for function in functions}[exercise.id].body[-1]
    lines = exercise.stub.split("\n")
    region = ("### BEGIN SOLUTION", "raise NotImplementedError", "### END SOLUTION")
    start = last.lineno - 1 if isinstance(last, ast.Raise) else last.end_lineno
    lines[start : last.end_lineno] = [" " * last.col_offset + line for line in region]
    return "\n".join(lines)
