"""The rules of grading that do not depend on one suite's numbers."""

import json
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from grader.grading import (
    NotIsolatedError,
    Report,
    Source,
    call_function,
    derive_seed,
    grade,
    try_example,
)
from tests.grading.answers import GAUSS, RIGHT, changed, failed, graded, starting_with

NO_PIVOTING = changed("p = k + np.argmax(abs(A[k:, k]))", "p = k")


def test_a_grade_repeats_and_another_seed_has_other_cases():
    assert graded(NO_PIVOTING, seed=5) == graded(NO_PIVOTING, seed=5)
    assert (
        failed(graded(NO_PIVOTING, seed=5))[0].failing_input
        != failed(graded(NO_PIVOTING, seed=6))[0].failing_input
    )
    assert (
        graded(RIGHT, seed=None).seed
        == graded(RIGHT + "\n", seed=None).seed
        != graded(NO_PIVOTING, seed=None).seed
    )


def test_a_seed_depends_on_the_secret_and_on_every_part():
    seeds = [derive_seed("ab", "c"), derive_seed("a", "bc"), derive_seed("ab", "c", secret=b"x")]
    assert len(set(seeds)) == 3


def test_threads_grade_side_by_side():
    with ThreadPoolExecutor(4) as pool:
        reports = list(pool.map(graded, [RIGHT, NO_PIVOTING] * 4))
    assert reports == [graded(RIGHT), graded(NO_PIVOTING)] * 4


def test_the_portable_fallback_grades_the_same_way_but_only_when_allowed(monkeypatch):
    expected = graded(NO_PIVOTING).to_json()
    monkeypatch.setenv("PIVOTLAB_SANDBOX", "portable")
    assert graded(NO_PIVOTING).to_json() == expected | {"isolated": False}
    assert graded(starting_with("import scipy.linalg; return scipy.linalg.solve(A, b)")).score == 0
    with pytest.raises(NotIsolatedError, match="--allow-unisolated"):
        grade(Source.from_text(RIGHT), GAUSS)


def test_the_failing_input_can_be_pasted_and_repeats_the_failure():
    wrong = changed("return x", "return x * 1.5")
    group = failed(graded(wrong))[0]
    *setup, call = group.failing_input.split("\n")
    names = {}
    exec(wrong + "\n".join(setup), names)
    assert names["A"].shape == (1, 1)
    assert eval(call, names) == pytest.approx(eval(group.returned, {"array": np.array}), rel=1e-4)


def test_a_traceback_shows_the_students_lines_and_nothing_of_ours():
    trace = graded(starting_with("np.zeros(3).reshape(2, 2)")).groups[0].traceback
    assert trace.split("\n")[:2] == ["line 4, in gauss_solve", "    np.zeros(3).reshape(2, 2)"]
    assert ".py" not in trace


def test_edge_cases_count_only_once_the_basic_group_passes():
    report = graded("def gauss_solve(A, b):\n    raise ValueError")
    assert report.score == 0
    assert [group.skipped for group in report.groups] == [False] + [True] * (len(report.groups) - 1)
    assert sum(group.weight for group in report.groups) == pytest.approx(1)


@pytest.mark.parametrize(
    ("copy", "group", "mistake"),
    [
        ("np.asarray(A, dtype=float)", "unchanged arguments", "changes_arguments"),
        ("A.copy()", "integer arrays", "integer_arrays"),
    ],
)
def test_a_slip_in_copying_costs_a_little(copy, group, mistake):
    report = graded(changed("np.array(A, dtype=float)", copy))
    assert (report.score, [group.name for group in failed(report)], report.mistake) == (
        0.95,
        [group],
        mistake,
    )


@pytest.mark.parametrize(
    ("text", "mistake"),
    [
        (NO_PIVOTING, "no_pivoting"),
        (NO_PIVOTING.replace('raise ValueError("singular")', "pass"), "no_pivoting"),
        (changed("abs(A[k:, k])", "A[k:, k]"), "signed_pivot"),
        (changed("        b[[k, p]] = b[[p, k]]\n", ""), "rhs_not_swapped"),
        (changed("A[[k, p]] = A[[p, k]]", "A[k], A[p] = A[p], A[k]"), "swap_through_views"),
        (changed("A[p, k] == 0", "abs(A[p, k]) < 1e-10"), "absolute_threshold"),
        # Bugs that are none of the known ones get no hint.
        (changed("p = k + np", "p = np"), None),
        (changed("b[i] -= m", "b[i] += m"), None),
        (changed("reversed(range(n))", "range(n)"), None),
        (changed("        A[[k, p]] = A[[p, k]]\n", ""), None),
        (changed("return x", "return x.round(6)"), None),
    ],
    ids=range(11),
)
def test_a_mistake_is_named_only_when_the_outputs_match_it(text, mistake):
    for seed in range(2):
        report = graded(text, seed=seed)
        assert (report.passed, report.mistake) == (False, mistake)


def test_a_report_survives_json():
    report = graded(NO_PIVOTING)
    assert Report.from_json(json.loads(json.dumps(report.to_json(), allow_nan=False))) == report


def test_trying_the_example_shows_its_output_and_no_hidden_case():
    right = try_example(Source.from_text(starting_with("print('here')")), GAUSS, allow_unisolated=True)
    assert (right.passed, right.groups[0].printed, len(right.groups)) == (True, "here\n", 1)
    wrong = try_example(Source.from_text(NO_PIVOTING), GAUSS, allow_unisolated=True)
    assert (wrong.score, wrong.diagnosis) == (0, None)
    assert "[0.0, 3.0]" in wrong.groups[0].failing_input


def test_a_lab_gets_a_value_or_a_reason_for_each_call():
    systems = [(np.zeros((1, 1)), np.ones(1)), (2 * np.eye(2), np.ones(2))]
    singular, regular = call_function(Source.from_text(RIGHT), GAUSS, systems, allow_unisolated=True)
    assert "ValueError: singular" in singular.problem
    assert (regular.value.tolist(), regular.problem) == ([0.5, 0.5], None)
