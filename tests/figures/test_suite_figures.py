"""Every suite's figure, for right, wrong, broken and missing results."""

import json
import subprocess
import sys
from itertools import islice

import numpy as np
import pytest

from grader.figures.drawing import draw_panel
from grader.grading.showing import case_size
from grader.grading.suites import draw_cases, load_suite
from grader.grading.verdicts import judge, run_trusted
from tests.grading.answers import CATALOGUE

MOST_BYTES = 30_000

every_exercise = pytest.mark.parametrize("exercise", list(CATALOGUE), ids=lambda exercise: exercise.id)


def cases_of(exercise, groups):
    ordinary = (group for group in groups if not (group.raises or group.cost))
    return [case for group in ordinary for case in draw_cases(group.cases, exercise, 0)]


def stored(suite, result, case):
    """The figure as it comes back from the database."""
    with np.errstate(all="ignore"):
        text = json.dumps(suite.figure(result, *case.arguments), allow_nan=False)
    assert len(text) < MOST_BYTES
    figure = json.loads(text)
    assert figure["caption"].endswith(".")
    assert figure["panels"]
    for panel in figure["panels"]:
        assert panel["title"]
        assert panel["kind"] != "plot" or (panel["x_label"] and panel["y_label"])
    return figure


def spoilt(result, spoil):
    if isinstance(result, tuple):
        return tuple(spoilt(part, spoil) for part in result)
    return spoil(np.asarray(result)) if np.asarray(result).dtype.kind in "ifc" else np.nan


def last_is_infinite(array):
    return np.where(np.arange(array.size).reshape(array.shape) == array.size - 1, np.inf, array)


@every_exercise
def test_the_reference_has_a_figure_on_every_case(exercise):
    suite = load_suite(exercise)
    for case in cases_of(exercise, suite.groups):
        figure = stored(suite, run_trusted(suite.reference, case).value, case)
        assert "null" not in json.dumps(figure).replace('"role": null', "").replace("null space", "")


@every_exercise
def test_each_known_mistake_looks_different_from_the_reference(exercise):
    suite = load_suite(exercise)
    cases = cases_of(exercise, suite.groups)
    for mistake in (mistake for mistake in suite.known_mistakes if not mistake.limit):
        outcomes = ((case, run_trusted(mistake.function, case)) for case in cases)
        failing = (
            (case, got) for case, got in outcomes if not judge(suite, suite.groups[0], case, got).passed
        )
        for case, outcome in islice(failing, 1):
            right = run_trusted(suite.reference, case).value
            assert stored(suite, outcome.value, case) != stored(suite, right, case), mistake.name


@every_exercise
def test_broken_results_still_give_a_figure_that_draws(exercise):
    suite = load_suite(exercise)
    cases = sorted(cases_of(exercise, suite.groups), key=case_size)
    for case in (cases[0], cases[len(cases) // 2]):
        right = run_trusted(suite.reference, case).value
        spoils = (lambda a: a * np.nan, lambda a: a * 1e200, lambda a: 0 * a, np.transpose, last_is_infinite)
        unreadable = [None, "text", [], [[1], [2, 3]], np.ones((2, 7, 5)), np.ones(20_000), {1: 2}, 10**400]
        figures = [stored(suite, got, case) for got in (*unreadable, *(spoilt(right, how) for how in spoils))]
    for figure in (figures[0], figures[-1]):  # drawing is slow: a missing result, and a partly broken one
        for panel in figure["panels"]:
            drawn = draw_panel(panel)
            assert drawn.data or drawn.layout.annotations


def test_suites_do_not_import_plotly():
    code = (
        "import sys; from grader.grading import load_catalogue, suite_version;"
        "[suite_version(exercise) for exercise in load_catalogue()];"
        "print({'plotly', 'PIL'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
