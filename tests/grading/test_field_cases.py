"""What people really hand in, as far as it concerns the code itself."""

import json

import pytest

from grader.grading import Cell, Source, answered, attempts, grade
from tests.grading.answers import CATALOGUE, GAUSS, RIGHT, changed, failed, graded, starting_with

HARMLESS = [
    "print('hello')",
    "import scipy.linalg, matplotlib.pyplot as plt, pandas as pd, my_helpers",
    "from scipy.linalg import *",
    "from . import sibling",
    "import tkinter",
    "if __name__ == '__main__':\n    while True: pass",
    "import numpy as np\nprint(np.linalg.solve(np.eye(2), np.ones(2)))",
]
NOTED = [
    "assert 1 == 2",
    "exit()",
    "import sys; sys.exit(1)",
    "import os; os._exit(0)",
    "import ctypes; ctypes.string_at(0)",
    "import matplotlib.pyplot as plt\nplt.plot([1, 2])",
    "n = int(input('size? '))",
    "while True:\n    try: n = int(input())\n    except: pass",
    "import numpy as np\ndata = np.loadtxt('matrix.txt')",
    "from numpy import mat",
]


@pytest.mark.parametrize("demo", HARMLESS + NOTED)
def test_demo_code_before_and_after_costs_nothing(demo):
    report = graded(f"{demo}\n{RIGHT}\n{demo}\n")
    assert report.passed
    assert bool(report.notes) == (demo in NOTED)


def test_a_hanging_statement_is_a_note_and_what_follows_it_still_runs():
    hang = "while True:\n    try:\n        while True: pass\n    except: pass\n"
    report = graded(f"{hang}ZERO = 0\n{changed('== 0', '== ZERO')}")
    assert report.passed
    assert "line 1 (while True:)" in report.notes[0]
    assert "time limit" in report.notes[0]


@pytest.mark.parametrize(
    "demo",
    [
        "gauss_solve = gauss_solve(np.eye(2), np.ones(2))",
        "from numpy.linalg import solve as gauss_solve",
        "from course_solutions import gauss_solve",
        "def gauss_solve(A, b):\n    '''To do.'''\n    raise NotImplementedError",
    ],
)
def test_a_later_use_of_the_name_does_not_hide_the_answer(demo):
    assert graded(f"{RIGHT}\n{demo}").passed


def test_helpers_other_answers_decorators_and_aliases_work():
    helper = RIGHT.replace("def gauss_solve", "def inverse")
    assert graded(
        f"{helper}\ndef gauss_solve(matrix, rhs, verbose=False):\n    return inverse(matrix, rhs)"
    ).passed
    assert graded(f"{helper}\ngauss_solve = inverse").passed
    assert graded(
        changed("def gauss", "def timed(f):\n    return lambda *a: f(*a)\n@timed\ndef gauss")
    ).passed


def test_a_missing_import_matters_only_when_the_call_needs_it():
    assert graded(starting_with("import scipy.linalg")).passed
    assert graded("import pandas as pd\n" + changed("(A, b):", "(A: pd.DataFrame | None, b):")).passed
    fallback = "try:\n    from numba import njit\nexcept ImportError:\n    njit = lambda f: f\n"
    assert graded(fallback + changed("def gauss", "@njit\ndef gauss")).passed
    report = graded("import scipy.linalg\ndef gauss_solve(A, b):\n    return scipy.linalg.solve(A, b)")
    assert report.score == 0
    assert "`scipy.linalg`" in report.groups[0].message
    assert "You may import NumPy" in report.groups[0].message


def test_a_limit_in_one_group_keeps_the_other_groups_points():
    report = graded(starting_with("while not A.any(axis=0).all(): pass"))
    (group,) = failed(report)
    assert (group.name, report.score) == ("singular", pytest.approx(1 - group.weight, abs=1e-4))
    assert "CPU time limit" in group.message
    assert "while not A.any" in group.traceback


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("input('pivot? ')", "input()"),
        ("return gauss_solve(A, b)", "recursion"),
        ("np.ones((10**6, 10**6))", "memory limit"),
        ("exit()", "ends the program"),
        ("import ctypes; ctypes.string_at(0)", "crashed"),
        ("return np.linalg.solve(A, b)", "numpy.linalg.solve"),
        ("return None", "Expected x to be a vector of length 1, but got None"),
        ("return b, A, 3", "but got a tuple of 3 values"),
        ("return np.ones((len(b) + 1, 2))", "but got a matrix of shape 2×2"),
        ("return b * np.nan", "NaN"),
        ("yield b", "a generator"),
        ("return {'x': b}", "an object of type dict"),
        ("A = np.mat(A)", "np.array"),
        ("A = A.astype(np.float_)", "np.float64"),
        ("np.zeros(2)[0] = np.ones((1, 1))", ".item()"),
        ("xrange(3)", "Python 2"),
    ],
)
def test_a_failed_call_is_explained(code, words):
    report = graded(starting_with(code))
    assert (report.score, report.diagnosis) == (0, None)
    assert words in report.groups[0].message


@pytest.mark.parametrize(
    "result", ["list(x)", "tuple(x)", "x[:, None]", "np.matrix(x)", "x + 0j", "x.astype(object)"]
)
def test_results_are_read_generously(result):
    assert graded(changed("return x", f"return {result}")).passed


def test_printing_costs_nothing_and_is_cut_and_made_harmless():
    noisy = "print('\\x1b[2J<b>x</b>' * 10**5)"
    assert graded(
        changed("            m = ", f"            print(A, f'{{A}}'); {noisy[:-8]})\n            m = ")
    ).passed
    report = graded(starting_with(f"{noisy}\nraise RuntimeError('\\x07\\ud800' * 10**6)"))
    text = json.dumps(report.to_json(), ensure_ascii=False, allow_nan=False).encode()
    assert len(text) < 20_000
    assert report.groups[0].printed.startswith("\\x1b[2J<b>x</b>")
    assert "\x07" not in report.groups[0].message + report.groups[0].traceback


def test_a_warning_is_a_note():
    report = graded(starting_with("np.ones(1) / 0"))
    assert report.passed
    assert "RuntimeWarning: divide by zero" in report.notes[0]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("in range(n):", "in range(n)", "line 7: expected ':'"),
        ("    return x", "    print x", "line 20: this is Python 2"),
        ("        b[[k, p]]", "\tb[[k, p]]", "line 12: the indentation mixes tabs and spaces"),
        ('"singular"', "“singular”", "line 10: there is a typographic quote"),
        ("    return x", "return x", "line 20: 'return' outside function"),
        ("n = len(b)", "n = " + "(" * 500 + ")" * 500, "line 6"),
        ("n = len(b)", "n = 1" + "+1" * 100_000, "nested too deeply"),
    ],
    ids=range(7),
)
def test_a_syntax_error_gives_the_line_and_the_cause(old, new, words):
    report = graded(changed(old, new))
    assert report.score == 0
    assert words in report.problem
    assert answered(Source.from_text(changed(old, new)), CATALOGUE) == [GAUSS]


def test_in_a_notebook_only_the_broken_cell_is_lost_and_the_last_real_definition_wins():
    texts = [changed("return x", "return -x"), "print 'a'", RIGHT, GAUSS.stub]
    source = Source(tuple(Cell(text, f"cell {number}") for number, text in enumerate(texts, 1)))
    report = grade(source, GAUSS, allow_unisolated=True)
    assert report.passed
    assert "cell 2, line 1" in report.notes[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (changed("gauss_solve", "gaus_solve"), "The nearest is gaus_solve(A, b)"),
        (changed("gauss_solve", "GaussSolve"), "The nearest is GaussSolve(A, b)"),
        (changed("(A, b):", "(A, b, n):"), "but yours is gauss_solve(A, b, n)"),
        ("class Solver:\n    def gauss_solve(self, A, b):\n        return b", "at the top level"),
    ],
    ids=range(4),
)
def test_a_misnamed_function_is_told_what_was_expected(text, words):
    assert answered(Source.from_text(text), CATALOGUE) == [GAUSS]
    problem = graded(text).problem
    assert "Expected a function gauss_solve(A, b)" in problem
    assert words in problem


def test_exchanged_parameters_are_pointed_out():
    assert "another order" in graded(changed("(A, b):", "(b, A):")).notes[0]


def test_a_stub_is_found_but_is_no_attempt():
    stub = Source.from_text(GAUSS.stub)
    assert answered(stub, CATALOGUE) == [GAUSS]
    assert not attempts(stub, GAUSS)
    assert attempts(Source.from_text(RIGHT), GAUSS)
    assert answered(Source.from_text("def main(): pass\ninverse = 3"), CATALOGUE) == []


def test_many_hanging_statements_do_not_add_up(monkeypatch):
    monkeypatch.setattr("grader.sandbox.runner.STEP_SECONDS", 0.1)
    monkeypatch.setattr("grader.sandbox.runner.LOAD_SECONDS", 0.5)
    report = graded("while True: pass\n" * 500 + "ZERO = 0.0\n" + changed("== 0", "== ZERO"))
    assert report.passed
    assert "more notes" in report.notes[-1]


def test_a_file_of_very_many_statements_is_graded():
    assert graded("x = 1\n" * 3000 + "1 / 0\n" + RIGHT).passed


@pytest.mark.parametrize(
    ("result", "words"),
    [("x.round(8)", "looks rounded"), ("x.astype(np.float32)", "float32"), ("x * 1.0001", "")],
)
def test_lost_digits_are_explained(result, words):
    remark = graded(changed("return x", f"return {result}")).groups[0].message.partition("is allowed.")[2]
    assert words in remark
    assert bool(remark) == bool(words)
