"""The one record of a grading. The terminal, the pages, JSON and the store all read it."""

from dataclasses import dataclass, fields
from typing import Any, TypeVar

from grader.text import whole_percents

Record = TypeVar("Record", "CaseResult", "GroupResult", "Report")


@dataclass(frozen=True)
class CaseResult:
    """One call of the student's function. `error` and `allowed` are None where nothing was measured."""

    label: str
    passed: bool
    error: float | None = None
    allowed: float | None = None


@dataclass(frozen=True)
class GroupResult:
    """The verdict on one group of cases.

    `message`, `returned`, `traceback` and `printed` can hold the student's own words: show them as text.
    """

    name: str
    description: str
    weight: float  # the group's share of the score; the shares add up to 1
    passed: bool
    message: str
    skipped: bool = False  # not run, because a basic group failed or the function was not found
    failing_input: str | None = None  # NumPy code that repeats the smallest failing call
    returned: str | None = None
    traceback: str | None = None
    printed: str | None = None
    cases: tuple[CaseResult, ...] = ()
    expected: str | None = None  # one right result for the failing input


@dataclass(frozen=True)
class Report:
    """The result for one exercise of one submission."""

    exercise: str
    score: float
    seed: int
    suite_version: int
    isolated: bool
    groups: tuple[GroupResult, ...]
    problem: str | None = None  # why nothing could be run: a syntax error, a missing function
    diagnosis: str | None = None  # a known mistake that the outputs match, in words
    mistake: str | None = None  # the same mistake's short name, for counting it across a class
    notes: tuple[str, ...] = ()  # remarks that cost no points
    figure: dict[str, Any] | None = None  # plain data for `grader.figures`

    @property
    def passed(self) -> bool:
        return self.score == 1

    @property
    def status(self) -> str:
        return "passed" if self.passed else "failed"

    @property
    def shares(self) -> list[int]:
        """The groups' weights in whole per cent, rounded so that those that pass add up to the score."""
        earned, lost = (
            whole_percents([group.weight * (group.passed == passed) for group in self.groups])
            for passed in (True, False)
        )
        return [one + other for one, other in zip(earned, lost, strict=True)]

    def to_json(self) -> dict[str, Any]:
        """Plain data that `json.dumps` writes without NaN or Infinity."""
        groups = [
            vars(group) | {"cases": [dict(vars(case)) for case in group.cases]} for group in self.groups
        ]
        first = {"exercise": self.exercise, "score": self.score, "status": self.status}
        return first | vars(self) | {"groups": groups, "notes": list(self.notes)}

    @staticmethod
    def from_json(data: dict[str, Any]) -> "Report":
        groups = tuple(
            _build(GroupResult, group, cases=tuple(_build(CaseResult, case) for case in group["cases"]))
            for group in data["groups"]
        )
        return _build(Report, data, groups=groups, notes=tuple(data["notes"]))


def _build(kind: type[Record], data: dict[str, Any], **parts: Any) -> Record:
    known = {field.name: data[field.name] for field in fields(kind) if field.name in data}
    return kind(**(known | parts))
