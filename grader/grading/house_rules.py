"""The two small groups that every exercise on arrays has: unchanged arguments, and integer arrays."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from grader.grading.verdicts import Verdict
from grader.kit import Case, as_floats

SHARE = 0.05  # of the score, for each


@dataclass(frozen=True)
class HouseRule:
    name: str
    description: str
    mistake: str
    diagnosis: str


UNCHANGED = HouseRule(
    "unchanged arguments",
    "Leaves its arguments as they were.",
    "changes_arguments",
    "The function overwrites an array that belongs to its caller. Work on a copy: np.array makes one, "
    "while np.asarray, slices and plain assignment do not.",
)
INTEGERS = HouseRule(
    "integer arrays",
    "Works on arrays of integer type.",
    "integer_arrays",
    "The same input passes as floats and fails as integers. An integer array cuts off fractions and can "
    "overflow; .copy() and np.zeros_like keep its type. Ask for dtype=float, or complex if need be.",
)


def judge_unchanged(verdicts: Sequence[Verdict], parameters: Sequence[str]) -> list[Verdict]:
    """One verdict on all the calls that were made for the other groups."""
    offences = []
    for verdict in verdicts:
        if names := [name for position, name in enumerate(parameters) if position in verdict.outcome.changed]:
            problem = f"After the call, {' and '.join(names)} held other values than before. Work on a copy."
            offences.append(Verdict(verdict.case, verdict.outcome, problem))
    return offences


def blame_integers(failed: Verdict, run: Callable[[Case], Verdict]) -> Verdict | None:
    """The verdict with its cause added, if the very same case passes as floats."""
    if not run(Case(as_floats(*failed.case.arguments), max_calls=failed.case.max_calls)).passed:
        return None
    return replace(failed, problem=f"{failed.problem} The same input passes as floats.")
