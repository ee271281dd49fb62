"""Grades one exercise: source → cases → sandbox → verdicts → Report."""

import json
import logging
import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from grader.errors import GraderError, NotIsolatedError, UserError
from grader.figures.legibility import most_legible
from grader.grading import feedback, house_rules
from grader.grading.catalogue import Exercise
from grader.grading.diagnosis import diagnose
from grader.grading.house_rules import INTEGERS, UNCHANGED, HouseRule
from grader.grading.program import Parsed, parse
from grader.grading.report import GroupResult, Report
from grader.grading.showing import case_size
from grader.grading.source import Source
from grader.grading.suites import derive_seed, draw_cases, load_suite
from grader.grading.verdicts import Verdict, judge
from grader.kit import Case, Group, Suite, Wrong
from grader.sandbox import isolation
from grader.sandbox.outcome import Call, Cause
from grader.sandbox.runner import Runner

log = logging.getLogger(__name__)

# After one of these, the rest of a group would only make the student wait.
_SLOW_CAUSES = (Cause.TIME, Cause.IDLE, Cause.MEMORY, Cause.CRASH, Cause.GARBLED, Cause.CALLS)
_FIGURES_TRIED = 4
_LEGIBLE_CASE = 40  # numbers in the arguments: a much smaller case shows little, and a larger one is crowded


@dataclass(frozen=True)
class Sitting:
    """One submission's function, loaded in the sandbox and ready for cases."""

    exercise: Exercise
    suite: Suite
    parsed: Parsed
    runner: Runner
    isolated: bool

    def problem(self) -> str | None:
        """Why the function cannot be called, if it cannot."""
        name, parsed = self.exercise.id, self.parsed
        only_stub = name in parsed.defined and parsed.defined[name].is_stub
        if not any(name in cell.text for cell in parsed.source.cells) or (
            only_stub and name in parsed.broken
        ):
            return parsed.broken.get(name) or feedback.missing_function(self.exercise, parsed)
        failure = self.runner.load()
        return feedback.missing_function(self.exercise, parsed, failure) if failure else None

    def run(self, group: Group, cases: Sequence[Case]) -> list[Verdict]:
        outcomes = []
        calls = [Call(case.arguments, case.max_calls) for case in cases]
        with closing(self.runner.calls(calls, group.seconds)) as arriving:
            for outcome in arriving:
                outcomes.append(outcome)
                if outcome.failure and outcome.failure.cause in _SLOW_CAUSES:
                    break
        return [judge(self.suite, group, *pair) for pair in zip(cases, outcomes, strict=False)]

    def report(
        self, seed: int, groups: Sequence[GroupResult], verdicts: Sequence[Verdict], problem: str | None
    ) -> Report:
        earned = round(sum(group.weight for group in groups if group.passed), 4)
        notes = feedback.notes(self.exercise, self.parsed, self.runner.failed_steps, verdicts)
        return Report(
            exercise=self.exercise.id,
            score=1.0 if all(group.passed for group in groups) else min(float(earned), 0.9999),
            seed=seed,
            suite_version=self.suite.version,
            isolated=self.isolated,
            groups=tuple(groups),
            problem=problem,
            notes=tuple(note for note in notes if not (problem and note.startswith(problem))),
        )


@contextmanager
def sitting(
    source: Source, exercise: Exercise, allow_unisolated: bool, bans: bool = True
) -> Iterator[Sitting]:
    """Whatever goes wrong in here is our fault, since the student's failures come back as data."""
    try:
        suite, parsed, confined = load_suite(exercise), parse(source), isolation()
        if not confined.isolated and not allow_unisolated:
            raise NotIsolatedError(confined.reason)
        routines, arity = suite.routines if bans else None, len(exercise.parameters)
        with Runner(
            parsed.program, exercise.id, arity, routines=routines, isolated=confined.isolated
        ) as runner:
            yield Sitting(exercise, suite, parsed, runner, confined.isolated)
    except (GraderError, UserError):
        raise
    except Exception as error:
        # The cause stays out of the message, which students see: it could quote hidden code or values.
        raise GraderError(
            f"The grader failed on {exercise.id}, through no fault of the submission."
        ) from error


def grade(
    source: Source,
    exercise: Exercise,
    *,
    seed: int | None = None,
    figure: bool = False,
    allow_unisolated: bool = False,
) -> Report:
    """Raises GraderError for a fault of ours. Without a seed, the same code always meets the same cases."""
    seed = derive_seed(exercise.id, source.digest) if seed is None else seed
    with sitting(source, exercise, allow_unisolated) as session:
        return grade_sitting(session, seed, figure)


def grade_sitting(session: Sitting, seed: int, figure: bool = False) -> Report:
    suite, exercise = session.suite, session.exercise
    if problem := session.problem():
        return session.report(seed, _not_run(suite, problem), [], problem)

    verdicts = {
        group: session.run(group, draw_cases(group.cases, exercise, seed)) for group in suite.basic_groups
    }
    unmet = [group.name for group in verdicts if not _all_pass(verdicts[group])]
    if not unmet:
        for group in (group for group in suite.groups if group not in suite.basic_groups):
            verdicts[group] = session.run(group, draw_cases(group.cases, exercise, seed))
    everything = [verdict for group in verdicts.values() for verdict in group]
    results = {blank.name: blank for blank in _not_run(suite, f"Counts once “{' and '.join(unmet)}” passes.")}
    for group, judged in verdicts.items():
        results[group.name] = feedback.group_result(results[group.name], judged, exercise, session.parsed)
    broken_rule = (
        _apply_house_rules(session, seed, everything, results) if suite.integers and not unmet else None
    )

    report = session.report(seed, list(results.values()), everything, None)
    if known := diagnose(suite, verdicts):
        report = replace(report, diagnosis=known.diagnosis, mistake=known.name)
    elif broken_rule and _all_pass(everything):
        report = replace(report, diagnosis=broken_rule.diagnosis, mistake=broken_rule.mistake)
    return replace(report, figure=_figure(suite, verdicts)) if figure else report


def _not_run(suite: Suite, why: str) -> list[GroupResult]:
    rules = (UNCHANGED, INTEGERS) if suite.integers else ()
    share = (1 - house_rules.SHARE * len(rules)) / sum(group.weight for group in suite.groups)
    heads = [(group.name, group.description, group.weight * share) for group in suite.groups]
    heads += [(rule.name, rule.description, house_rules.SHARE) for rule in rules]
    return [GroupResult(*head, passed=False, message=why, skipped=True) for head in heads]


def _apply_house_rules(
    session: Sitting, seed: int, earlier: list[Verdict], results: dict[str, GroupResult]
) -> HouseRule | None:
    """Fills in the two groups' results, and returns a rule that is certainly broken."""
    suite, exercise, parsed = session.suite, session.exercise, session.parsed
    assert suite.integers
    group = replace(suite.groups[0], cases=suite.integers)
    integers = session.run(group, draw_cases(group.cases, exercise, seed))
    blamed = None
    if failed := [verdict for verdict in integers if not verdict.passed]:
        shown = feedback.smallest(failed)
        blamed = house_rules.blame_integers(shown, lambda case: session.run(group, [case])[0])
        integers = [blamed if blamed and verdict is shown else verdict for verdict in integers]
    results[INTEGERS.name] = feedback.group_result(results[INTEGERS.name], integers, exercise, parsed)

    offences = house_rules.judge_unchanged([*earlier, *integers], exercise.parameters)
    blank = replace(
        results[UNCHANGED.name], passed=True, skipped=False, message="No call changed an argument."
    )
    if offences:
        blank = feedback.group_result(
            results[UNCHANGED.name], [feedback.smallest(offences)], exercise, parsed
        )
    results[UNCHANGED.name] = replace(blank, cases=())
    return UNCHANGED if offences else INTEGERS if blamed else None


def _all_pass(verdicts: Sequence[Verdict]) -> bool:
    return all(verdict.passed for verdict in verdicts)


def _figure(suite: Suite, verdicts: Mapping[Group, Sequence[Verdict]]) -> dict[str, Any] | None:
    """Draws a failing case of the first group that has one to draw, or a basic case if everything passed."""
    if suite.figure is None:
        return None
    all_passed = all(map(_all_pass, verdicts.values()))
    for group in (group for group in verdicts if not (group.raises or group.cost)):
        # A picture of a case that passes would explain nothing about a failure.
        shown = [verdict for verdict in verdicts[group] if verdict.passed == all_passed]
        shown = [verdict for verdict in shown if not verdict.outcome.failure] or shown
        shown.sort(key=lambda verdict: abs(math.log(case_size(verdict.case) / _LEGIBLE_CASE or 1)))
        try:
            drawn = []
            for verdict in shown[:_FIGURES_TRIED]:
                with suppress(Wrong), np.errstate(all="ignore"):
                    if figure := suite.figure(verdict.outcome.value, *verdict.case.arguments):
                        drawn.append(json.loads(json.dumps(figure, allow_nan=False)))  # as it will be stored
            if drawn:
                which = "cases" if all_passed else "failing cases"
                return most_legible(drawn) | {"case": f"Drawn for one of the {which} of “{group.name}”."}
        except Exception:  # a picture is never worth a grade
            log.exception("The figure of %s failed", suite.reference.__name__)
            break
    return None
