"""Turns verdicts into what the student reads: a result for each group, and notes."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from grader.grading.advice import explain_failure
from grader.grading.catalogue import Exercise
from grader.grading.program import Parsed
from grader.grading.remarks import remark, right_answer
from grader.grading.report import CaseResult, GroupResult
from grader.grading.showing import case_label, case_size, pasteable, show_result
from grader.grading.suites import load_suite
from grader.grading.verdicts import Verdict
from grader.kit import Group
from grader.sandbox.outcome import Cause, Failure
from grader.text import printable

MAX_NOTES = 8


def group_result(
    blank: GroupResult,
    verdicts: Sequence[Verdict],
    exercise: Exercise,
    parsed: Parsed,
    group: Group | None = None,
) -> GroupResult:
    """`blank` gives the name, description and weight. `group` is what judged the results, if anything did."""
    cases = tuple(_case_result(verdict, exercise) for verdict in verdicts)
    failed = [verdict for verdict in verdicts if not verdict.passed]
    if not failed:
        message = "Its one case passes." if len(cases) == 1 else f"All {len(cases)} cases pass."
        return replace(blank, passed=True, skipped=False, message=message, cases=cases)
    shown = smallest(failed)
    outcome, suite = shown.outcome, load_suite(exercise)
    return replace(
        blank,
        skipped=False,
        message=printable(f"{shown.problem} {remark(suite, group, verdicts) if group else ''}".strip()),
        failing_input=pasteable(shown.case, exercise.id, exercise.parameters),
        returned=None if outcome.failure else show_result(outcome.value),
        expected=right_answer(suite, group, shown) if group else None,
        traceback=_traceback(outcome.failure, parsed) if outcome.failure else None,
        printed=printable(outcome.printed) or None,
        cases=cases,
    )


def smallest(verdicts: Iterable[Verdict]) -> Verdict:
    return min(verdicts, key=lambda verdict: case_size(verdict.case))


def missing_function(exercise: Exercise, parsed: Parsed, failure: Failure | None = None) -> str:
    """Why the function cannot be called, and the nearest thing to it that the code has."""
    name, expected = exercise.id, f"Expected a function {exercise.signature}"
    if failure and failure.cause is Cause.SIGNATURE:
        return printable(
            f"{expected}, but yours is {name}({failure.detail}). Arguments are passed by position."
        )
    if failure and failure.cause is not Cause.MISSING:
        return f"The code outside your functions could not be run. {explain_failure(failure)}"
    if name in parsed.defined:
        return f"{expected}, but its definition did not take effect. The notes say what failed."
    if name in parsed.broken:
        return parsed.broken[name]
    if name in parsed.nested:
        return f"{expected} at the top level, but yours is indented under a class, a function or an `if`."
    if parsed.syntax_problems and not parsed.program.steps:
        return parsed.syntax_problems[0]
    if not (nearest := parsed.nearest(name, cutoff=0.4)):
        return f"{expected}, but there is none."
    found = parsed.defined.get(nearest)
    parameters = ", ".join(found.parameters or ()) if found else "..."
    return printable(f"{expected}, but there is none. The nearest is {nearest}({parameters}).", 400)


def notes(
    exercise: Exercise, parsed: Parsed, failed_steps: Mapping[int, Failure], verdicts: Iterable[Verdict]
) -> tuple[str, ...]:
    remarks = []
    mine = parsed.defined.get(exercise.id)
    if (
        mine
        and mine.parameters != exercise.parameters
        and sorted(mine.parameters or ()) == sorted(exercise.parameters)
    ):
        remarks.append(f"Your parameters are in another order than those of {exercise.signature}.")
    remarks += [f"{problem} (That cell was left out.)" for problem in parsed.syntax_problems]
    for index, failure in sorted(failed_steps.items()):
        step = parsed.program.steps[index]
        place, code = parsed.place(step.file, step.line)
        remarks.append(
            f"The statement at {place} ({printable(code, 60)}) was passed over. {explain_failure(failure)}"
        )
    warnings = dict.fromkeys(warning for verdict in verdicts for warning in verdict.outcome.warnings)
    warned = [
        printable(f"A warning, which in itself costs no points: {warning}") for warning in list(warnings)[:3]
    ]
    if len(remarks) > MAX_NOTES:
        remarks[MAX_NOTES:] = [f"{len(remarks) - MAX_NOTES} more notes like these are left out."]
    return (*remarks, *warned)


def _case_result(verdict: Verdict, exercise: Exercise) -> CaseResult:
    label, measure = case_label(verdict.case, exercise.parameters), verdict.measure
    if measure is None or not math.isfinite(measure.error):
        return CaseResult(label, verdict.passed)
    return CaseResult(label, verdict.passed, float(measure.error), float(measure.allowed))


def _traceback(failure: Failure, parsed: Parsed) -> str | None:
    lines = []
    for frame in failure.frames:
        place, code = parsed.place(frame.file, frame.line)
        lines += [f"{place}, in {frame.function}", f"    {printable(code, 200)}"]
    if lines and failure.exception and failure.cause is not Cause.INPUT:
        lines.append(f"{failure.exception}: {failure.detail}".rstrip(": "))
    return printable("\n".join(lines)) or None
