"""What a beginner reads after the slips that any exercise invites."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.grading import Source, grade, load_catalogue, model_answer, try_example
from grader.text import whole_percents


def source(exercise, body, after=""):
    """`right` is the reference solution."""
    found = load_catalogue().exercise(exercise)
    helper = model_answer(found).replace(f"{exercise}(", "right(")
    return Source.from_text(f"{helper}\ndef {found.signature}:\n    {body}\n{after}"), found


def first_failure(exercise, body):
    report = grade(*source(exercise, body), seed=1, allow_unisolated=True)
    return report, next(group for group in report.groups if not group.passed)


@pytest.mark.parametrize(
    ("exercise", "body", "words"),
    [
        ("lu", "return right(A)[::-1]", "in the wrong order"),
        ("gauss_solve", "return right(A, b), 0", "return it alone"),
        ("dft", "return right(f).astype(float)", "dtype=complex"),
        ("gauss_solve", "return b ^ 2", "written with **"),
        ("gauss_solve", "return range(len(b) / 2)", "n // 2"),
        ("gauss_solve", "return b[len(b)]", "length minus 1"),
        ("gauss_solve", "return A(0, 0)", "square brackets"),
        ("gauss_solve", "return np.ones((2, 3)) * np.ones((3, 2))", "write @"),
        ("gauss_solve", "omega = 1; return omgea", "Did you mean omega?"),
        ("dft", "return 2 * i", "1j"),
    ],
)
def test_the_slip_is_put_into_words(exercise, body, words):
    assert words in first_failure(exercise, body)[1].message


def test_nothing_is_said_that_is_not_so():
    message = first_failure("lu", "L, U = right(A); return U, 2 * L")[1].message
    assert "order" not in message
    assert "alone" not in message


@pytest.mark.parametrize("error", ["ValueError", "ValueError('singular')"])
def test_a_returned_error_is_not_blamed_on_the_test_for_it(error):
    report, group = first_failure(
        "gauss_solve", f"try: return right(A, b)\n    except ValueError: return {error}"
    )
    assert "write `raise`" in group.message
    assert report.diagnosis is None


def test_the_right_answer_stands_beside_the_wrong_one():
    group = first_failure("gauss_solve", "return -right(A, b)")[1]
    assert group.expected != group.returned
    assert group.expected.replace("-", "") == group.returned.replace("-", "")
    assert first_failure("gauss_solve", "return 1 / 0")[1].expected is None


@pytest.mark.parametrize("body", ["return right(A, b)", "return b"])
def test_trying_shows_what_the_students_own_calls_print(body):
    report = try_example(*source("gauss_solve", body, "print('mine', 6 * 7)"), allow_unisolated=True)
    assert report.groups[0].printed == "mine 42\n"


@given(st.lists(st.integers(1, 9), min_size=1, max_size=9))
def test_shares_add_up_to_100(weights):
    shares = [weight / sum(weights) for weight in weights]
    rounded = whole_percents(shares)
    assert sum(rounded) == 100
    assert all(abs(whole - 100 * share) < 1 for whole, share in zip(rounded, shares, strict=True))
