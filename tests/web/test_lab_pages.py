"""Every lab's page: on the reference, on right code in the sandbox, and on code that misbehaves."""

import functools
import json

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from grader.errors import UserError
from grader.grading import CallResult, load_catalogue, model_answer
from grader.grading.suites import load_suite
from grader.web.labs import call_draft
from grader.web.labs.code import Code
from grader.web.labs.pages import LABS
from reference.elimination import gauss_solve
from tests.web.answers import RIGHT

catalogue = functools.cache(load_catalogue)
every_lab = pytest.mark.parametrize("lab", LABS, ids=lambda lab: lab.id)


def drafts(write):
    def own_code(name, calls):
        exercise = catalogue().exercise(name)
        return call_draft(write(exercise), exercise, calls, allow_unisolated=True)

    return own_code


def shown(lab, own_code=None):
    def script(lab, own_code):
        from grader.web.labs.site import show_lab

        show_lab(lab, own_code, {})

    app = AppTest.from_function(script, args=(lab, own_code), default_timeout=120)
    app.session_state["lab-own"] = own_code is not None
    assert not app.run().exception
    return app


def complaints(app):
    return [element.proto.body for element in app.get("html") if "pl-callout pl-bad" in element.proto.body]


def charts(app):
    return [json.loads(chart.proto.spec) for chart in app.get("plotly_chart")]


@every_lab
def test_a_visitor_gets_the_reference_at_both_ends_of_the_sliders(lab):
    app = shown(lab)
    assert not app.toggle
    for end in (0, -1):
        for slider in app.slider:
            slider.set_value(type(slider.value)((slider.min, slider.max)[end]))
        for slider in app.select_slider:
            slider.set_value(number_in(slider.options[end]))
        assert not app.run().exception
        assert charts(app)
        assert "no usable result" not in str(charts(app))
        assert not complaints(app)


def number_in(label):
    """A slider over powers of ten holds the exponent."""
    exponent = label.removeprefix("10").translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789"))
    return json.loads(label if label.isascii() else exponent)


def misshapen(name, calls):
    return [CallResult(np.full((2, 7), np.inf), None)] * len(calls)


def zeros(name, calls):
    def zeroed(result):
        return tuple(map(zeroed, result)) if isinstance(result, tuple) else np.zeros(np.shape(result))

    function = load_suite(catalogue().exercise(name)).reference
    return [CallResult(zeroed(function(*call)), None) for call in calls]


@every_lab
def test_own_code_that_is_right_then_misshapen_then_absurd(lab):
    versions = [drafts(model_answer)]
    app = shown(lab, lambda name, calls: versions[-1](name, calls))
    assert not complaints(app)
    assert "no usable result" not in str(charts(app))
    right = charts(app)

    versions.append(misshapen)
    assert not app.run().exception
    assert "No usable result from your" in complaints(app)[0]

    versions.append(zeros)
    assert not app.run().exception
    assert len(charts(app)) == len(right) > 0
    assert charts(app) != right


def test_a_refusal_is_said_once_and_as_text():
    def refuse(name, calls):
        raise UserError("Not <b>now</b>.")

    [complaint] = complaints(shown(LABS[0], refuse))
    assert "gauss_solve, condition_number" in complaint
    assert "Not &lt;b&gt;now" in complaint


@pytest.mark.parametrize(
    ("draft", "words"),
    [
        (None, "not started"),
        ("def gauss_solve(A, b):\n    pass", "no finished function"),
        ("def gauss_solve(A, b):\n    return b[99]", "IndexError"),
        ("def gauss_solve(A, b):\n    return b +", "line 2"),
        ("def gauss_solve(A, b):\n    return A", "vector of length 2"),
        ("def gauss_solve(A, b):\n    return b / 0", "infinity"),
    ],
)
def test_what_is_wrong_with_a_draft_is_said(draft, words):
    code = Code(drafts(lambda exercise: draft))
    assert not np.isfinite(code.one(gauss_solve, (2,), np.eye(2), np.ones(2))).any()
    assert words in code.problems["gauss_solve"]


def test_the_numbers_are_the_students_own_and_read_leniently():
    code = Code(drafts(lambda exercise: RIGHT.replace("return x", "return [[3 * v] for v in x]")))
    assert code.one(gauss_solve, (2,), np.eye(2), np.ones(2)).tolist() == [3, 3]
    assert not code.problems
