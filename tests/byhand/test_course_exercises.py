"""The solvers behind the problems reproduce the eight exercises of §2.8, exactly."""

import pytest
import sympy
from sympy.parsing.sympy_parser import T, parse_expr

from grader.byhand.kinds.systems import gauss, gauss_jordan, inverse, singular
from grader.byhand.kinds.triangular import cholesky, ldl, lu
from grader.byhand.matrix import matrix, vector
from tests.byhand.answers import grid, score

SECOND_DIFFERENCE = matrix([[2, 1, 0], [1, 2, 1], [0, 1, 2]])
ITS_L = "[[1, 0, 0], [1/2, 1, 0], [0, 2/3, 1]]"

EXERCISES = {
    "1": (
        gauss(matrix([[1, 4, 2], [-3, 2, 1], [4, -1, -1]]), vector([5, -1, 2])),
        {"tableau": "[[1, 4, 2, 5], [0, 1, 1/2, 1], [0, 0, 1, 2]]", "x": "[1, 0, 2]"},
    ),
    "2": (
        gauss_jordan(matrix([[2, -3, 1], [1, -2, -3], [2, 1, 1]]), vector([-1, 6, 3])),
        {"x": "[2, 1, -2]"},
    ),
    "4": (
        inverse(matrix([[-2, 3, 1], [-1, 1, 1], [2, -2, -1]])),
        {"inverse": "[[1, 1, 2], [1, 0, 1], [0, 2, 1]]"},
    ),
    "5": (
        inverse(matrix([[1, 0, 1], [0, 0, 2], [-1, 3, 2]])),
        {"inverse": "[[1, -1/2, 0], [1/3, -1/2, 1/3], [0, 1/2, 0]]"},
    ),
    "6": (
        lu(matrix([[4, 2, 1], [2, 4, 2], [1, 2, 4]])),
        {
            "L": "[[1, 0, 0], [1/2, 1, 0], [1/4, 1/2, 1]]",
            "U": "[[4, 2, 1], [0, 3, 3/2], [0, 0, 3]]",
            "det": "36",
        },
    ),
    "7": (lu(SECOND_DIFFERENCE), {"L": ITS_L, "U": "[[2, 1, 0], [0, 3/2, 1], [0, 0, 4/3]]", "det": "4"}),
    "8, LDL*": (ldl(SECOND_DIFFERENCE), {"L": ITS_L, "D": "[2, 3/2, 4/3]"}),
    "8, Cholesky": (
        cholesky(SECOND_DIFFERENCE),
        {"L": "[[sqrt(2), 0, 0], [sqrt(2)/2, sqrt(3/2), 0], [0, sqrt(2/3), 2/sqrt(3)]]"},
    ),
}


def symbolic(value):
    return sympy.Matrix([[parse_expr(cell, transformations=T[:6]) for cell in row] for row in grid(value)])


@pytest.mark.parametrize("number", EXERCISES)
def test_exercise(number):
    problem, printed = EXERCISES[number]
    answers = {part.key: symbolic(part.answer) for part in problem.parts}
    for key, text in printed.items():
        assert answers[key] == sympy.Matrix(sympy.sympify(text if text[0] == "[" else f"[{text}]"))
    assert score(problem, **printed) == 1


def test_exercise_2_with_the_swap_that_the_course_makes():
    assert score(EXERCISES["2"][0], tableau="[1 0 11 -20; 0 1 7 -13; 0 0 -28 56]") == 1


def test_exercise_3():
    problem = singular(matrix([[2, -1, 1], [2, 2, -4], [1, -2, 3]]), vector([3, 4, 1]), vector([3, 4, 2]))
    system, line = problem.parts
    assert system.model_answer == "Ax = b"
    assert symbolic(line.answer) == sympy.Matrix(sympy.sympify("[[5/3, 1/3], [1/3, 5/3], [0, 1]]"))
    assert score(problem, x="(5/3 + t/3, 1/3 + 5*t/3, t)") == 1
