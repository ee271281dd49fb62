"""The work of `check`. It lies apart from the command, because it imports NumPy."""

import json
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from grader.cli.reports import show_report
from grader.cli.terminal import say, tracked
from grader.errors import GraderError
from grader.grading import (
    Catalogue,
    Exercise,
    Report,
    Source,
    SubmissionError,
    answered,
    grade,
    syntax_problems,
)
from grader.interop.display import ungraded_record
from grader.interop.files import read_submission_file
from grader.text import percent


@dataclass(frozen=True)
class _Task:
    file: str
    exercise: Exercise
    source: Source


@dataclass(frozen=True)
class _Graded:
    file: str
    report: Report


@dataclass(frozen=True)
class _Ungraded:
    file: str
    exercise: str | None
    problem: str
    our_fault: bool = False


def check_files(
    files: Sequence[str], named: Sequence[Exercise], catalogue: Catalogue, seed: int | None, *, as_json: bool
) -> bool:
    """Prints the results, and says whether all have full marks."""
    plan = [step for file in files for step in _plan(file, named, catalogue)]
    pending: Iterable[_Graded | _Ungraded] = (
        _run(step, seed) if isinstance(step, _Task) else step for step in tracked(plan, "Checking", len(plan))
    )
    results = []
    for result in list(pending) if sys.stderr.isatty() else pending:  # the progress bar ends first
        (_print_json if as_json else _show)(result)
        results.append(result)
    if len(results) > 1 and not as_json:
        _show_summary(results)
    return all(map(_passed, results))


def _plan(file: str, named: Sequence[Exercise], catalogue: Catalogue) -> Sequence[_Task | _Ungraded]:
    try:
        source = read_submission_file(file)
    except SubmissionError as error:
        return [_Ungraded(file, one.id, str(error)) for one in named] or [_Ungraded(file, None, str(error))]
    if exercises := named or answered(source, catalogue):
        return [_Task(file, exercise, source) for exercise in exercises]
    problem = (
        "It defines no exercise. Name your function exactly as `pivotlab list` names the exercise. "
        "An instructor's own exercises need --pack."
    )
    return [_Ungraded(file, None, "\n".join([problem, *syntax_problems(source)[:3]]))]


def _run(task: _Task, seed: int | None) -> _Graded | _Ungraded:
    try:
        return _Graded(task.file, grade(task.source, task.exercise, seed=seed, allow_unisolated=True))
    except GraderError as error:
        return _Ungraded(task.file, task.exercise.id, str(error), our_fault=True)


def _passed(result: _Graded | _Ungraded) -> bool:
    return isinstance(result, _Graded) and result.report.passed


def _print_json(result: _Graded | _Ungraded) -> None:
    if isinstance(result, _Graded):
        record = result.report.to_json()
    else:
        record = ungraded_record(result.exercise, result.problem, our_fault=result.our_fault)
    print(json.dumps({"file": result.file} | record), flush=True)


def _show(result: _Graded | _Ungraded) -> None:
    if isinstance(result, _Graded):
        show_report(result.report, result.file)
        return
    say(_headline(result), lead="✗ ", fg="red", bold=True)
    say(result.problem, lead="  ")
    if result.our_fault:
        say("This is PivotLab's fault, and says nothing about your code. Please try again.", lead="  ")
    say()


def _headline(result: _Graded | _Ungraded) -> str:
    if isinstance(result, _Graded):
        return f"{result.report.exercise} in {result.file}: {percent(result.report.score)}"
    return (
        f"{result.exercise} in {result.file}: not graded" if result.exercise else f"{result.file}: not graded"
    )


def _show_summary(results: Sequence[_Graded | _Ungraded]) -> None:
    if _passed(results[-1]):  # a failure ends with a blank line of its own
        say()
    say(f"{sum(map(_passed, results))} of {len(results)} have full marks.", bold=True)
    for result in results:
        if not _passed(result):
            say(_headline(result), lead="  ✗ ", fg="red")
