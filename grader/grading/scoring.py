"""Grades one exercise: source → cases → sandbox → verdicts → Report."""

from collections.abc import Sequence
from dataclasses import replace

from grader.grading import feedback, house_rules
from grader.grading.catalogue import Exercise
from grader.grading.diagnosis import diagnose
from grader.grading.house_rules import INTEGERS, UNCHANGED, HouseRule
from grader.grading.illustration import choose_figure
from grader.grading.report import GroupResult, Report
from grader.grading.sitting import Sitting, sitting
from grader.grading.source import Source
from grader.grading.suites import derive_seed, draw_cases
from grader.grading.verdicts import Verdict
from grader.kit import Suite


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
        results[group.name] = feedback.group_result(
            results[group.name], judged, exercise, session.parsed, group
        )
    broken_rule = (
        _apply_house_rules(session, seed, everything, results) if suite.integers and not unmet else None
    )

    report = session.report(seed, list(results.values()), everything, None)
    if known := diagnose(suite, verdicts):
        report = replace(report, diagnosis=known.diagnosis, mistake=known.name)
    elif broken_rule and _all_pass(everything):
        report = replace(report, diagnosis=broken_rule.diagnosis, mistake=broken_rule.mistake)
    return replace(report, figure=choose_figure(suite, verdicts)) if figure else report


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
    results[INTEGERS.name] = feedback.group_result(results[INTEGERS.name], integers, exercise, parsed, group)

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
