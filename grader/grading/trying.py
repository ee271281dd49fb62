"""Runs a student's function without grading it: on the statement's example, or on a lab's inputs."""

import copy
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from grader.grading import feedback
from grader.grading.advice import explain_failure
from grader.grading.catalogue import Exercise
from grader.grading.report import GroupResult, Report
from grader.grading.showing import show_result
from grader.grading.sitting import sitting
from grader.grading.source import Source
from grader.grading.suites import load_suite
from grader.kit import Case
from grader.text import printable

LAB_SECONDS = 5


@dataclass(frozen=True)
class CallResult:
    value: Any  # as it came back: read it with `grader.kit.read_array` and the like
    problem: str | None


def run_example(exercise: Exercise, function: Callable[..., Any]) -> list[Case]:
    """Runs the statement's example, assertions and all, on a trusted function. Returns the calls it made."""
    calls = []

    def recording(*arguments: Any) -> Any:
        case = Case(copy.deepcopy(arguments))
        result = function(*arguments)
        calls.append(case)
        return result

    exec(compile(exercise.statement.example, "the example", "exec"), {"np": np, exercise.id: recording})
    return calls


def try_example(source: Source, exercise: Exercise, *, allow_unisolated: bool = False) -> Report:
    """Judges the example's calls alone. They are public, so this reveals nothing about the hidden cases."""
    blank = GroupResult(
        "example", "Gives the result in the statement's example.", 1.0, False, "", skipped=True
    )
    with sitting(source, exercise, allow_unisolated) as session:
        if problem := session.problem():
            return session.report(0, [replace(blank, message=problem)], [], problem)
        cases = run_example(exercise, load_suite(exercise).reference)
        if not cases:
            return session.report(0, [replace(blank, message="The statement has no example.")], [], None)
        group = session.suite.groups[0]
        verdicts = session.run(group, cases)
        result = feedback.group_result(blank, verdicts, exercise, session.parsed, group)
        # Students try the example to see what their code prints, also in calls of their own.
        printed = session.runner.printed_on_loading + "".join(one.outcome.printed for one in verdicts)
        result = replace(result, printed=printable(printed, 4000) or None)
        if result.passed:
            result = replace(result, returned="\n".join(show_result(one.outcome.value) for one in verdicts))
        return session.report(0, [result], verdicts, None)


def call_function(
    source: Source,
    exercise: Exercise,
    arguments: Sequence[tuple[Any, ...]],
    *,
    allow_unisolated: bool = False,
) -> list[CallResult]:
    """One result for each tuple of arguments. The exercise's bans hold here too."""
    with sitting(source, exercise, allow_unisolated) as session:
        problem = session.problem()
        results = []
        for values in arguments:
            outcome = None if problem else session.runner.call(values, LAB_SECONDS)
            if outcome and not outcome.failure:
                results.append(CallResult(outcome.value, None))
                continue
            reason = explain_failure(outcome.failure) if outcome and outcome.failure else problem
            results.append(CallResult(None, reason))
            if outcome and outcome.failure and not outcome.failure.exception:
                problem = reason  # a limit or a ban would only be met again
        return results
