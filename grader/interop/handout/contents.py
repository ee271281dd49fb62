"""Puts together the files of a handout."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import jinja2

from grader.errors import UserError
from grader.grading import Exercise
from grader.interop.handout import cells

if TYPE_CHECKING:
    from grader.course.folder import Course
    from grader.course.policy import Assignment


@dataclass(frozen=True)
class Handout:
    name: str  # safe as the name of a file
    files: Mapping[str, str]  # by path, with forward slashes
    exercises: tuple[Exercise, ...]
    left_out: tuple[str, ...] = ()  # the titles of an assignment's by-hand problems


def exercise_handout(exercises: Sequence[Exercise], title: str = "Exercises") -> Handout:
    return _handout("exercises", title, exercises)


def assignment_handout(course: "Course", assignment: "Assignment") -> Handout:
    """It also gives the points and the due time. By-hand problems differ by student, and are left out."""
    from grader.course.items import is_by_hand, item_title  # only here is a database library needed
    from grader.course.times import show_time

    exercises = [course.catalogue.exercise(item) for item in assignment.points if not is_by_hand(item)]
    if not exercises:
        raise UserError(f"{assignment.id} has only by-hand problems, which a handout cannot hold.")
    return _handout(
        re.sub(r"[^\w-]", "_", assignment.id),
        assignment.title,
        exercises,
        preface=[f"Due {show_time(assignment.due, course.zone)}.", *assignment.description.splitlines()],
        points=assignment.points,
        left_out=[item_title(course, item) for item in assignment.points if is_by_hand(item)],
    )


def _handout(
    name: str,
    title: str,
    exercises: Sequence[Exercise],
    *,
    preface: Sequence[str] = (),
    points: Mapping[str, float] | None = None,
    left_out: Sequence[str] = (),
) -> Handout:
    if not exercises:
        raise UserError("A handout needs at least one exercise.")
    readme = jinja2.Template(cells.shipped_source("readme.md.tmpl"), trim_blocks=True).render(
        name=name,
        title=title,
        exercises=exercises,
        preface=preface,
        points=points,
        left_out=left_out,
        plain=_plain,
    )
    files = {"README.md": readme + "\n", f"{name}.ipynb": _notebook(title, exercises)}
    for exercise in exercises:
        files[f"{exercise.id}.py"] = exercise.stub
        files[f"statements/{exercise.id}.md"] = cells.statement_text(exercise)
    # One file for all tests: `pivotlab grade` reads only so many files of a student.
    files["tests/test_examples.py"] = _tests(exercises)
    files["tests/__init__.py"] = ""
    files |= {f"tests/{file}": cells.shipped_source(file) for file in ("answer_check.py", "example_check.py")}
    return Handout(name, files, tuple(exercises), tuple(left_out))


def _notebook(title: str, exercises: Sequence[Exercise]) -> str:
    opening = (
        f"# {_plain(title)}\n\nRun the first cell of code. Then fill in each function, run its cell, and run "
        "the check below it. A check tries only the statement's example: **more cases will be graded**."
    )
    notebook = [cells.text_cell(opening), cells.setup_cell()]
    for exercise in exercises:
        notebook += [cells.text_cell(cells.statement_text(exercise)), cells.code_cell(exercise.stub)]
        if exercise.statement.example:
            notebook.append(cells.example_cell(exercise))
    return cells.notebook_text(notebook)


def _tests(exercises: Sequence[Exercise]) -> str:
    head = '"""The public tests. More cases will be graded."""\n\nfrom .answer_check import check_answer'
    tests = (
        f"def test_{exercise.id}():\n" + cells.example_call(exercise, f'check_answer("{exercise.id}"')
        for exercise in exercises
    )
    return "\n\n\n".join([head, *tests]) + "\n"


def _plain(text: str) -> str:
    """Markdown that shows the text as it was typed."""
    return re.sub(r"([\\`*_\[\]<>#|$&~])", r"\\\1", " ".join(text.split()))
