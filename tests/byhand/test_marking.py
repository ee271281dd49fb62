"""Other right answers, credit by entry, rounded decimals, and slips that are carried forward."""

import json

import numpy as np
import pytest

from grader.byhand import KINDS, AnswerError, Marking, make_problem, mark
from grader.byhand.expression import read_entry
from grader.byhand.kinds.iterations import splitting
from grader.byhand.kinds.qr import householder
from grader.byhand.kinds.systems import gauss, singular
from grader.byhand.kinds.triangular import cholesky, lu
from grader.byhand.matrix import diagonal_matrix, matrix, vector
from grader.byhand.problem import Problem, ask
from tests.byhand.answers import grid, marks, model_answers, score
from tests.byhand.shown import array

GAUSS = gauss(matrix([[2, -6, 10], [2, -5, 3], [3, -2, 1]]), vector([-12, -4, 3]))
LU = lu(matrix([[2, -2, 4], [-2, -1, -1], [4, -1, 3]]))
SINGULAR = singular(matrix([[2, -1, 1], [2, 2, -4], [1, -2, 3]]), vector([3, 4, 1]), vector([3, 4, 2]))
SYSTEM = matrix([[4, 1, 2], [-1, 5, 2], [-2, 2, 5]]), vector([3, 10, -4]), vector([-2, 1, -1])


@pytest.mark.parametrize(
    "tableau",
    [
        "[2 -6 10 -12; 0 1 -7 8; 0 0 35 -35]",
        "[3 -2 1 3; 0 -14/3 28/3 -14; 0 0 -5 5]",
        "[1 3 -2 7; 0 -11 7 -18; 0 0 -2 2]",
        "[1 -0.667 0.333 1; 0 1 -2 3; 0 0 1 -1]",
    ],
)
def test_any_row_operations_will_do(tableau):
    assert score(GAUSS, tableau=tableau) == 1


@pytest.mark.parametrize(
    "tableau",
    [
        "[2 -6 10 -12; 0 0 1 -1; 0 0 1 -1]",
        "[2 -6 10 -12; 0 1 -7 8; 0 0 0 0]",
        "[2 -6 10 -12; 0 1 -7 8; 0 1 -7 8]",
    ],
)
def test_a_tableau_that_has_lost_an_equation_is_wrong(tableau):
    assert marks(GAUSS, tableau=tableau)["tableau"].credit < 0.7


def test_striking_out_the_lower_triangle_earns_nothing():
    assert mark(GAUSS, {"tableau": "[2 -6 10 -12; 0 -5 3 -4; 0 0 1 3]"}).score == 0


def test_a_slip_in_a_pivot_is_one_wrong_entry():
    assert marks(GAUSS, tableau="[2 -6 10 -12; 0 3 -7 8; 0 0 35 -35]")["tableau"].wrong == ((1, 1),)


@pytest.mark.parametrize(
    "line",
    ["(2+t, 2+5t, 1+3t)", "(s, 5s-8, 3s-5)", "(1, -3, -2) - t(2, 10, 6)", "(1.67+0.333t, 0.333+1.67t, t)"],
)
def test_any_parametrisation_will_do(line):
    assert score(SINGULAR, x=line) == 1


def test_a_point_or_another_line_is_not_the_general_solution():
    point = marks(SINGULAR, x="(2, 2, 1)")["x"]
    assert point.credit <= 0.5 and "free parameter" in point.remark
    assert marks(SINGULAR, x="(2+t, 2+4t, 1+3t)")["x"].wrong == ((1, 0),)
    assert marks(SINGULAR, x="(t, t, t)")["x"].credit == 0


@pytest.mark.parametrize(
    ("kind", "first", "second"),
    [("hand_gram_schmidt", "Q", "R"), ("hand_householder", "Q", "R"), ("hand_svd", "V", "U")],
)
def test_signs_are_free_but_must_fit_together(kind, first, second):
    problem = make_problem(kind, 3)
    right = {part.key: part.answer for part in problem.parts}
    S = diagonal_matrix([-1, 1, -1][: right[first].shape[1]])
    fitting = S @ right[second] if second == "R" else right[second] @ S
    assert score(problem, **{first: grid(right[first] @ S), second: grid(fitting)}) == 1
    assert score(problem, **{first: grid(right[first] @ S)}) < 1
    assert score(problem, **{second: grid(fitting)}) < 1


def test_the_other_reflection_will_do():
    problem = householder(matrix([[3, 4], [4, 0]]))
    assert score(problem, u="(-2, 4)", Q="1/5 [3 4; 4 -3]", R="[5 2.4; 0 3.2]") == 1
    assert score(problem, u="(2, 1)") == 1
    assert marks(problem, u="(0, 0)")["u"].credit == 0


@pytest.mark.parametrize(
    ("right", "passing", "failing"),
    [
        ("1/3", ["0.333", "0,33333", "3.33e-1"], ["0.33", "0.334", "333/1000"]),
        ("2/3", ["0.667", "0.6666"], ["0.666", "0.67"]),
        ("sqrt(2)/2", ["0.707", "0.5sqrt(2)"], ["0.71", "-0.707"]),
        ("1/36", ["0.0278"], ["0.028"]),
        ("301/300", ["1.00"], ["1"]),
        ("124", ["124.0"], ["123", "125.0"]),
        ("1/3+i/7", ["0.333+0.143i"], ["0.333+0.14i", "0.333"]),
    ],
)
def test_decimals_need_three_significant_digits(right, passing, failing):
    problem = Problem("", {}, (ask("n", "", read_entry(right).value),), ())
    assert [score(problem, n=text) for text in passing + failing] == [1] * len(passing) + [0] * len(failing)


@pytest.mark.parametrize("kind", KINDS)
def test_a_calculator_user_gets_full_marks(kind):
    problem = make_problem(kind, 1)
    rounded = {
        part.key: [
            [f"{z.real:.3g}{z.imag:+.3g}i" for z in row] for row in array(part.answer).reshape(part.shape)
        ]
        for part in problem.parts
        if part.input not in ("choice", "line")
    }
    assert score(problem, **rounded) == 1


def test_too_few_digits_get_a_remark():
    marked = marks(cholesky(matrix([[2, 1, 0], [1, 2, 1], [0, 1, 2]])), L="[1.4 0 0; 0.71 1.2 0; 0 0.82 1.2]")
    assert "three significant digits" in marked["L"].remark


def test_credit_is_by_entry_and_obvious_entries_only_cost():
    assert marks(LU, L="[1 0 0; -1 1 0; 2 5 1]")["L"].wrong == ((2, 1),)
    assert marks(LU, L="[1 0 0; -1 1 0; 2 5 1]")["L"].credit == pytest.approx(2 / 3)
    assert marks(LU, L="[1 0 7; -1 1 0; 2 -1 1]")["L"].credit == pytest.approx(3 / 4)
    assert mark(LU, {"L": "[1 0 0; 0 1 0; 0 0 1]", "U": "[2 -2 4; 0 0 0; 0 0 0]"}).score == 0


def test_a_slip_in_lu_costs_only_its_own_entry():
    marked = marks(LU, L="[1 0 0; -1 1 0; 2 -1 1]", U="[2 -2 4; 0 -3 9; 0 0 4]", det="-24")
    assert marked["U"].wrong == ((1, 2),) and marked["U"].followed
    assert marked["det"].credit == 1 and marked["det"].followed
    assert marks(LU, U="[2 -2 4; 0 -3 9; 0 0 4]", det="24")["det"].credit == 0


def test_back_substitution_follows_from_a_wrong_tableau():
    x = marks(GAUSS, tableau="[1 -3 5 -6; 0 1 -7 8; 0 0 1 -2]", x="(-14, -6, -2)")["x"]
    assert (x.credit, x.followed, x.wrong) == (1, True, ())


def test_a_seidel_sweep_follows_from_its_own_first_entry():
    problem = splitting(*SYSTEM, seidel=True)
    assert marks(problem, x1="(2, 14/5, -28/25)")["x1"].wrong == ((0, 0),)


def test_jacobi_is_not_seidel():
    assert mark(splitting(*SYSTEM, seidel=True), model_answers(splitting(*SYSTEM, seidel=False))).score < 0.5


@pytest.mark.parametrize(
    ("problem", "answers"),
    [
        (GAUSS, {"tableau": "[1 0 0 5; 0 1 0 6; 0 0 1 7]", "x": "(5, 6, 7)"}),
        (GAUSS, {"tableau": "[1 -3 5 -6; 0 1 0 0; 0 0 1 0]", "x": "(-6, 0, 0)"}),
        (LU, {"U": "[2 -2 4; 0 1 0; 0 0 1]", "det": "2"}),
        (LU, {"U": "[2 -2 4; -2 -1 -1; 4 -1 3]", "det": "-6"}),
        (splitting(*SYSTEM, seidel=False), {"x1": "(0, 0, 0)", "x2": "(3/4, 2, -4/5)"}),
        (splitting(*SYSTEM, seidel=False), {"x1": "(1, 0, 0)", "x2": "(3/4, 11/5, -2/5)"}),
        (splitting(*SYSTEM, seidel=False), {"x1": "(-2, 1, -1)", "x2": "(1, 2, -2)"}),
    ],
)
def test_a_made_up_part_buys_nothing(problem, answers):
    marking = mark(problem, answers)
    assert marking.score < 0.2 and not any(part.followed for part in marking.parts)


@pytest.mark.parametrize("kind", KINDS)
def test_each_rule_for_following_leads_from_right_values_to_the_right_answer(kind):
    parts = {part.key: part for part in make_problem(kind, 2).parts}
    assert parts
    for part in (part for part in parts.values() if part.follows):
        assert part.follows.apply(parts[key].answer for key in part.follows.sources) == part.answer


@pytest.mark.parametrize("kind", KINDS)
def test_wild_numbers_are_marked_and_raise_nothing(kind):
    rng = np.random.default_rng(5)
    wild = ["0", "1", "-3", "i", "1e30", "1e-30", "√2+√3+√5", "√9999991", "1/7+√11i", "0.123456789"]
    problem = make_problem(kind, 4)
    for _ in range(4):
        written = [part for part in problem.parts[1:] if rng.random() < 0.7] + [problem.parts[0]]
        answers = {
            part.key: rng.choice(wild, part.shape).tolist() for part in written if part.input != "choice"
        }
        assert 0 <= score(problem, **answers) <= 1


def test_empty_parts_earn_nothing_and_an_empty_answer_is_no_attempt():
    assert mark(LU, {"det": "12", "L": ""}).score == pytest.approx(1 / 5)
    with pytest.raises(AnswerError, match="empty"):
        mark(LU, {"det": " ", "L": [[""] * 3] * 3})
    with pytest.raises(AnswerError, match="no part “Q”"):
        mark(LU, {"Q": "1"})


def test_a_marking_survives_json():
    marking = mark(LU, {"U": "[2 -2 4; 0 -3 9; 0 0 4]", "det": "-24"})
    assert Marking.from_json(json.loads(json.dumps(marking.to_json()))) == marking


@pytest.mark.parametrize("slip", [-3, -5, -6, -7, -2, 4])
def test_what_a_slip_leads_to_is_not_taken_for_more_slips(slip):
    last = -6 - slip
    answers = {
        "L": "[1 0 0; -1 1 0; -2 1 1]",
        "U": f"[3 3 1; 0 -4 {slip}; 0 0 {last}]",
        "det": str(-12 * last),
    }
    marking = mark(lu(matrix([[3, 3, 1], [-3, -7, -5], [-6, -10, -8]])), answers)
    assert [part.wrong for part in marking.parts] == [(), ((1, 2),), ()]
    assert marking.score == pytest.approx(sum(part.weight * part.credit for part in marking.parts))
