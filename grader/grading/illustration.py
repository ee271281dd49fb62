"""Chooses the case that a report's figure shows, and draws it."""

import json
import logging
import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from grader.figures.legibility import most_legible
from grader.grading.feedback import smallest
from grader.grading.showing import case_size
from grader.grading.verdicts import Verdict
from grader.kit import Group, Suite, Wrong

log = logging.getLogger(__name__)

_FIGURES_TRIED = 4
_LEGIBLE_CASE = 40  # numbers in the arguments: a much smaller case shows little, and a larger one is crowded


def choose_figure(suite: Suite, verdicts: Mapping[Group, Sequence[Verdict]]) -> dict[str, Any] | None:
    """Draws a failing case of the first group that has one to draw, or a basic case if everything passed."""
    if suite.figure is None:
        return None
    all_passed = all(verdict.passed for group in verdicts.values() for verdict in group)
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
                        stored = json.loads(json.dumps(figure, allow_nan=False))
                        drawn.append(stored | {"case": _which_case(group, verdict, verdicts[group])})
            if drawn:
                return most_legible(drawn)
        except Exception:  # a picture is never worth a grade
            log.exception("The figure of %s failed", suite.reference.__name__)
            break
    return None


def _which_case(group: Group, drawn: Verdict, verdicts: Sequence[Verdict]) -> str:
    if drawn.passed:
        return f"Drawn for one of the cases of “{group.name}”."
    if drawn is smallest(verdict for verdict in verdicts if not verdict.passed):
        return f"Drawn for the failing case of “{group.name}” that is shown above."
    return f"Drawn for a failing case of “{group.name}”, but not the one shown above."
