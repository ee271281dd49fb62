"""The parser: the forms that people type, what it refuses, and its agreement with SymPy."""

import ast
import sys
from contextlib import suppress
from pathlib import Path

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import grader.byhand
from grader.byhand import AnswerError, Part, read_answer
from grader.byhand.exact import ZERO, I, exact
from grader.byhand.expression import UnreadableError, read_entry
from grader.byhand.matrix import matrix, tabulate
from grader.byhand.problem import ask
from grader.byhand.reading import read
from tests.byhand.answers import grid
from tests.byhand.shown import evaluate


def blank(height, width=1):
    return ask("v" if width == 1 else "M", "", tabulate(height, width, lambda i, j: 0))


NUMBER, PAIR, TRIPLE, SQUARE = ask("n", "", ZERO), blank(2), blank(3), blank(2, 2)
LINE = Part("x", "", "line", tabulate(3, 2, lambda i, j: 0))
CHOICE = Part("c", "", "choice", matrix([[0]]), choices=("Yes", "No"))

FORMS = [
    (NUMBER, "3/4", ["3/4", " 3 / 4 ", "0.75", "0,75", ".75", "75e-2", "3÷4", "３/４", "n = 3/4"]),
    (NUMBER, "-2", ["−2", "–2", "- 2", "-(2)", "+-2", "-2.", "\u00a0-2\u200b", "2i*i", "-2^1"]),
    (
        NUMBER,
        "sqrt(3)/2",
        ["sqrt(3)/2", "√3/2", "SQRT 3 / 2", "sqrt(3/4)", "0,5√3", "3/(2sqrt3)", "3^(1/2)/2"],
    ),
    (NUMBER, "sqrt(2)/2", ["1/sqrt(2)", "1/√2", "2^-0.5", "(1+sqrt(2))/(2+sqrt(2))"]),
    (NUMBER, "2sqrt(3)", ["2sqrt(3)", "2·√3", "√12", "sqrt(2)sqrt(6)"]),
    (NUMBER, "1+2i", ["1+2i", "2j + 1", "1 + I*2", "1+sqrt(-4)", "5/(1-2i)", "1+isqrt(4)"]),
    (NUMBER, "1/1000", ["1e-3", "1E−3", "10^-3"]),
    (NUMBER, "8", ["2^3", "2**3", "2³", "2(3+1)"]),
    (NUMBER, "-4", ["-2^2"]),
    (PAIR, "1 -2", ["[1 -2]", "1,-2", "(1; -2)", "1\n-2", "[[1],[-2]]", "[[1, -2]]", "(1, -2)^T", "[1 -2]'"]),
    (
        PAIR,
        "1 -2",
        ["[3 - 2, -2]", "[3 - 2  -2]", "v = {1, -2,}", [["1", "-2"]], [["1"], ["-2"]], "-(-1, 2)"],
    ),
    (PAIR, "1/2 3/2", ["(0,5, 1,5)", "(0,5; 1,5)", "[0,5 1,5]", "1/2 (1, 3)", "(1 3)/2", "(1/2) (3/2)"]),
    (PAIR, "2 sqrt(3)", ["[2 sqrt(3)]", "[2 √ 3]"]),
    (PAIR, "1 5", ["(1,5)", "1,5"]),
    (TRIPLE, "1 -2 3", ["(1, -2, 3)", "(1,-2,3)", "1\t-2\t3", "（1，-2，3）"]),
    (SQUARE, "1 2 3 4", ["[1 2; 3 4]", "[[1,2],[3,4]]", "1 2\r\n3 4\r\n", "[[1 2]\n [3 4]]", "[1,2;3,4;]"]),
    (SQUARE, "1 2 3 4", ["[1 2] [3 4]", "[1, 2]; [3, 4]", "1/2 [2 4; 6 8]", "1/2*[[2,4],[6,8]]"]),
    (SQUARE, "1/2 0 3 4", ["[0,5 0; 3 4]", [["0,5", ""], ["3", "4"]]]),
    (LINE, "1 1 0 2 0 1", ["(1+t, 2t, t)", "[1+s 2*s s]", "(1,0,0) + t(1,2,1)", "λ(1; 2; 1) + (1; 0; 0)"]),
    (LINE, "1 1 0 2 0 1", ["x = (1 + x3, 2x_3, x3)", [["t+1"], ["2t"], ["t"]], "(1, 0, 0) - (-1, -2, -1)t"]),
    (LINE, "0 1/3 0 1/2 0 1", ["(1/3t, t/2, t)"]),
    (CHOICE, "1", ["No", " no "]),
]


@pytest.mark.parametrize(("part", "meant", "forms"), FORMS)
def test_forms_are_read_as_meant(part, meant, forms):
    for form in forms:
        assert " ".join(map(str, read(part, form).value)) == meant, form


def test_answers_are_shown_back():
    assert read_answer(NUMBER, "1/√2") == r"\frac{\sqrt{2}}{2}"
    assert read_answer(PAIR, "(0,333; −2)") == r"\begin{pmatrix} 0.333 \\ -2 \end{pmatrix}"
    assert read_answer(LINE, "(1-λ, 2λ, 0)") == r"\begin{pmatrix} 1-\lambda \\ 2\lambda \\ 0 \end{pmatrix}"
    assert read_answer(SQUARE, [[" ", ""], ["", ""]]) == ""


@pytest.mark.parametrize(
    ("part", "raw", "cause"),
    [
        (PAIR, "[1 - 2]", "should have 2 entries, but has 1 .1 - 2 is one entry"),
        (PAIR, "(0,5,1)", "decimal commas"),
        (TRIPLE, "1,5 2", "should have 3 entries"),
        (TRIPLE, "(1,,2)", "an entry is missing"),
        (TRIPLE, "(1, 2, 3", "not closed"),
        (TRIPLE, "(1, two, 3)", "part “v” .* entry 2, “two”.*not known"),
        (TRIPLE, "1 + (1, 2, 3)", "cannot be added"),
        (TRIPLE, "(1, 2, 3)*(1, 2, 3)", "not multiplied"),
        (TRIPLE, "1/(1, 2, 3)", "divide by a vector"),
        (TRIPLE, "(1, 2, 3)^2", "power"),
        (TRIPLE, "sqrt(1, 4, 9)", "root"),
        (SQUARE, "1 2 3 4", "semicolon"),
        (SQUARE, "[1 2; 3]", "row 2 should have 2 entries"),
        (SQUARE, [["1", "2"], ["1/0", "4"]], "part “M” .* row 2, column 1.*divides by zero"),
        (SQUARE, [["1", "2"], ["3"]], "2 × 2"),
        (SQUARE, [[1, 2], [3, 4]], "text"),
        (NUMBER, None, "neither"),
        (NUMBER, "1 1/2", "missing before"),
        (NUMBER, "1/2sqrt(3)", "denominator"),
        (NUMBER, "sqrt(1+sqrt(2))", "whole number or a fraction"),
        (NUMBER, "nan", "not known"),
        (NUMBER, "t", "not known"),
        (NUMBER, "__import__('os')", "out of place"),
        (NUMBER, "\x1b[2J", r"\\x1b"),
        (LINE, "(s, t, 1)", "more than one parameter"),
        (LINE, "(t*t, t, 1)", "only be multiplied by numbers"),
        (LINE, "(1/t, t, 1)", "only be multiplied by numbers"),
        (CHOICE, "maybe", "“Yes” or “No”"),
        (NUMBER, "9^9^9", "exponent may be at most"),
        (NUMBER, "((9^30)^30)^30", "too large"),
        (NUMBER, "1e999999999", "exponent may be at most"),
        (NUMBER, "9" * 100, "digits"),
        (NUMBER, "sqrt(99999999999999999989)", "under the root is too large"),
        (NUMBER, "+".join(f"√{p}" for p in (2, 3, 5, 7, 11, 13, 17, 19, 23)), "too many different"),
        (NUMBER, "1/(√2+√3+√5+√7+√11+√13)", "too many different"),
        (NUMBER, "(" * 50 + "1" + ")" * 50, "nested"),
        (NUMBER, "√" * 20 + "1", "nested"),
        (NUMBER, "1^" * 50 + "1", "nested"),
        (SQUARE, "[" * 400 + "]" * 400, "nested"),
        pytest.param(TRIPLE, "1 " * 10**6, "longer than", id="long line"),
        pytest.param(SQUARE, [["1"] * 2000] * 2000, "too large", id="large grid"),
    ],
)
def test_refusals_name_their_cause(part, raw, cause):
    with pytest.raises(AnswerError, match=cause):
        read_answer(part, raw)


def combined(operands):
    return st.builds("({}{}{})".format, operands, st.sampled_from("+-*/"), operands) | st.builds(
        "({})**{}".format, operands, st.integers(-2, 3)
    )


atoms = st.integers(-9, 9).map(str) | st.sampled_from(["I", "sqrt(2)", "sqrt(6)", "sqrt(3/4)", "sqrt(-8)"])
fractions = st.fractions(-50, 50, max_denominator=30).map(exact)
numbers = st.builds(
    lambda a, b, c, r: a + b * exact(r).sqrt() + c * I, fractions, fractions, fractions, st.integers(0, 30)
)


@settings(max_examples=120)
@given(st.recursive(atoms, combined, max_leaves=5))
def test_expressions_have_the_value_that_sympy_gives(text):
    try:
        value = read_entry(text).value
    except UnreadableError as error:
        assume("zero" in str(error))
        assert any(node.has(sympy.zoo, sympy.nan) for node in map(sympy.simplify, subexpressions(text)))
    else:
        exactly = sum(sympy.Rational(c) * sympy.sqrt(r) for r, c in value.terms)
        assert abs(sympy.N(sympy.sympify(text) - exactly, 40)) < 1e-30


def subexpressions(text):
    nodes = ast.walk(ast.parse(text))
    return [sympy.sympify(ast.unparse(node)) for node in nodes if isinstance(node, ast.BinOp)]


@given(numbers)
def test_a_number_survives_being_typed_and_shown(number):
    assert read(NUMBER, str(number)).value[0] == number
    assert evaluate(read_answer(NUMBER, str(number))) == pytest.approx(complex(number))


@given(
    st.lists(numbers | fractions, min_size=4, max_size=4),
    st.sampled_from(["[{} {}; {} {}]", "[[{}, {}], [{}, {}]]", "{}\t{}\n{}\t{}", "({},{};{},{})"]),
)
def test_every_layout_gives_the_same_matrix(entries, layout):
    meant = matrix([entries[:2], entries[2:]])
    assert read(SQUARE, layout.format(*entries)).value == read(SQUARE, grid(meant)).value == meant


@settings(max_examples=300)
@given(
    st.text(max_size=20)
    | st.lists(st.sampled_from([*"0129 ,.;()[]+-*/^√ite=\n", "sqrt"]), max_size=16).map("".join)
)
def test_any_text_is_read_or_refused(text):
    for part in (NUMBER, PAIR, SQUARE, LINE):
        with suppress(AnswerError):
            assert "$" not in read_answer(part, text)


def test_the_package_stands_alone_and_runs_no_text():
    nodes = [
        n
        for path in Path(grader.byhand.__file__).parent.rglob("*.py")
        for n in ast.walk(ast.parse(path.read_bytes()))
    ]
    imported = {n.module for n in nodes if isinstance(n, ast.ImportFrom)}
    imported |= {alias.name for n in nodes if isinstance(n, ast.Import) for alias in n.names}
    outside = {name for name in imported if name.split(".")[0] not in sys.stdlib_module_names}
    assert {name for name in outside if not name.startswith("grader.byhand")} == {
        "grader.errors",
        "grader.text",
    }
    assert not {n.id for n in nodes if isinstance(n, ast.Name)} & {"eval", "exec", "compile"}
