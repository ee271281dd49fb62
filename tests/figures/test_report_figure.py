"""Which figure a report gets, through the real sandbox."""

import logging
from dataclasses import replace

import pytest

from grader.grading import Source, grade, sitting
from grader.grading.suites import load_suite
from tests.grading.answers import GAUSS, RIGHT, changed, starting_with


def report_on(code):
    return grade(Source.from_text(code), GAUSS, seed=1, figure=True, allow_unisolated=True)


def residuals(report):
    return next(one["y"] for one in report.figure["panels"][1]["series"] if one["role"] == "yours")


def test_a_right_answer_is_shown_on_a_basic_case():
    report = report_on(RIGHT)
    assert report.figure["case"] == "Drawn for one of the cases of “everyday”."
    assert max(residuals(report)) < 1e-14


def test_a_wrong_answer_is_shown_where_it_fails():
    report = report_on(changed("p = k + np.argmax(abs(A[k:, k]))", "p = k"))
    assert report.figure["case"] == "Drawn for a failing case of “small pivots”, but not the one shown above."
    assert max(residuals(report)) > 1e-13


def test_code_that_raises_leaves_the_reference_to_look_at():
    report = report_on(starting_with("1 / 0"))
    assert set(residuals(report)) == {None}
    assert None not in report.figure["panels"][0]["series"][0]["y"]


@pytest.mark.parametrize(
    "broken", [lambda *_: 1 / 0, lambda *_: {"panels": [float("nan")]}, lambda *_: {"a": 1}]
)
def test_a_broken_figure_costs_no_marks(broken, monkeypatch, caplog):
    monkeypatch.setattr(sitting, "load_suite", lambda exercise: replace(load_suite(exercise), figure=broken))
    with caplog.at_level(logging.ERROR):
        report = report_on(RIGHT)
    assert (report.score, report.figure) == (1, None)
    assert "The figure of gauss_solve failed" in caplog.text
