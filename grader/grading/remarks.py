"""What can be said about any exercise's wrong result, beyond the property that it fails."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations

from grader.grading.showing import MAX_SHOWN_ENTRIES, case_size, show_result
from grader.grading.verdicts import Verdict, judge, run_trusted
from grader.kit import Group, Suite


def remark(suite: Suite, group: Group, verdicts: Sequence[Verdict]) -> str:
    """A sentence that fits all the group's failures, or nothing."""
    failed = [verdict for verdict in verdicts if not verdict.passed]
    if group.raises or any(verdict.outcome.failure for verdict in failed):
        return ""
    if any(warning.startswith("ComplexWarning") for one in verdicts for warning in one.outcome.warnings):
        return "NumPy warned that imaginary parts were thrown away. To hold them, use dtype=complex."
    if _right_in_another_order(suite, group, failed):
        return "Your results are right, but you return them in the wrong order."
    if _right_at_first(suite, group, failed):
        return "The first of your results is the answer: return it alone."
    return ""


def right_answer(suite: Suite, group: Group, verdict: Verdict) -> str | None:
    """The reference's result, where it helps to see it beside the student's."""
    if group.raises or group.cost or verdict.outcome.failure or case_size(verdict.case) > MAX_SHOWN_ENTRIES:
        return None
    outcome = run_trusted(suite.reference, verdict.case)
    shown = show_result(outcome.value)
    return None if outcome.failure or shown == show_result(verdict.outcome.value) else shown


def _right_in_another_order(suite: Suite, group: Group, failed: Sequence[Verdict]) -> bool:
    values = [verdict.outcome.value for verdict in failed]
    tuples = [value for value in values if isinstance(value, tuple)]
    if len(tuples) < len(values) or {len(value) for value in tuples} not in ({2}, {3}):
        return False
    return any(
        _all_pass(suite, group, failed, [tuple(value[k] for k in order) for value in tuples])
        for order in list(permutations(range(len(tuples[0]))))[1:]
    )


def _right_at_first(suite: Suite, group: Group, failed: Sequence[Verdict]) -> bool:
    values = [verdict.outcome.value for verdict in failed]
    firsts = [value[0] for value in values if isinstance(value, tuple) and len(value) > 1]
    return len(firsts) == len(values) and _all_pass(suite, group, failed, firsts)


def _all_pass(suite: Suite, group: Group, failed: Sequence[Verdict], values: Sequence[object]) -> bool:
    return all(
        judge(suite, group, verdict.case, replace(verdict.outcome, value=value)).passed
        for verdict, value in zip(failed, values, strict=True)
    )
