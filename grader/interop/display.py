"""What `check` and a batch's results show alike: scores, evidence, and the plot of errors."""

import math
from dataclasses import dataclass
from typing import Any

from grader.grading.report import CaseResult, GroupResult, Report

LOWEST, HIGHEST = -6, 12  # the ends of the plot's axis, as powers of ten of error/allowed
TICKS = {-6: "1e-6", 0: "allowed", 6: "1e6", 12: "1e12"}


@dataclass(frozen=True)
class Mark:
    case: CaseResult
    position: float  # from 0 to 1 along the axis


def ungraded_record(exercise: str | None, problem: str, *, our_fault: bool) -> dict[str, Any]:
    """Stands in JSON where there is no report, with the keys that every reader of reports expects."""
    outcome = {"score": None, "status": "error"} if our_fault else {"score": 0.0, "status": "failed"}
    nothing_run: dict[str, Any] = {"seed": None, "isolated": None, "diagnosis": None, "groups": []}
    return {"exercise": exercise, **outcome, **nothing_run, "problem": problem}


def evidence(group: GroupResult) -> list[tuple[str, str]]:
    """The labelled blocks of code and output that a failed group has."""
    blocks = {
        "Smallest failing input": group.failing_input,
        "Your function returned": group.returned,
        "One right answer": group.expected,
        "Traceback": group.traceback,
        "Your function printed": group.printed,
    }
    return [(label, text) for label, text in blocks.items() if text]


def position(power: float) -> float:
    return (min(max(power, LOWEST), HIGHEST) - LOWEST) / (HIGHEST - LOWEST)


def error_marks(report: Report) -> dict[str, list[Mark]]:
    """The measured cases of each group that has any, with failures last so that they are drawn on top."""
    rows = {
        group.name: [
            Mark(case, position(_power(case.error, case.allowed)))
            for case in sorted(group.cases, key=lambda case: not case.passed)
            if case.error is not None and case.allowed is not None
        ]
        for group in report.groups
    }
    return {name: marks for name, marks in rows.items() if marks}


def _power(error: float, allowed: float) -> float:
    if error <= 0:
        return LOWEST
    return math.log10(error) - math.log10(allowed) if allowed > 0 else HIGHEST
