import re
from importlib.metadata import version
from pathlib import Path

import pytest

from grader.cli.latex import legible
from grader.grading import load_catalogue
from tests.cli.running import json_lines, pivotlab, pivotlab_process

CATALOGUE = load_catalogue()


def test_list_has_every_exercise_and_can_keep_to_a_chapter(pack):
    listed = json_lines(pivotlab("list", "--json", "--pack", pack).stdout)
    assert [line["id"] for line in listed] == [*CATALOGUE.by_id, "double"]
    assert "gauss_solve" in pivotlab("list", "2").stdout
    only_pack = pivotlab("list", "extras", "--pack", pack).stdout
    assert "Twice a number" in only_pack and "gauss_solve" not in only_pack


def test_hints_are_shown_only_when_asked_for():
    hint = CATALOGUE.exercise("gauss_solve").statement.hints[0].title
    assert hint not in pivotlab("show", "gauss_solve").stdout
    assert hint in pivotlab("show", "gauss_solve", "--hints").stdout


def test_no_statement_shows_raw_latex():
    for exercise in CATALOGUE:
        shown = pivotlab("show", exercise.id, "--hints").stdout
        assert exercise.title in shown
        assert not re.search(r"\$|\\[a-z]{2}|[_^]\{", shown), exercise.id


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"\|Ax - b\|_2 \le \kappa\,\varepsilon", "‖Ax - b‖₂ ≤ κ ε"),
        (r"\frac{a + b}{2c} \ne \tfrac12", "(a + b)/(2c) ≠ 1/2"),
        (r"x^{(k+1)}_i, A^{-1}, e^{2\pi i}", "x⁽ᵏ⁺¹⁾_i, A⁻¹, e^(2πi)"),
        (r"\sum_{j>k} a_{kj}x_j", "∑_(j>k) a_kj x_j"),
        (r"\frac1N \sum_{k=0}^{N-1} x_k", "(1/N) ∑_(k=0…N-1) x_k"),
        (r"\sqrt{a^2+b^2}\in\mathbb{R}", "√(a²+b²)∈ℝ"),
        (r"\begin{pmatrix} 1 & -2 \\ 3 & 4 \end{pmatrix}", "[1, -2; 3, 4]"),
        (r"\begin{aligned} a &= 1 \\ b &= r\cos t \end{aligned}", "a = 1\nb = r cos t"),
        (r"\frac{1", "1/()"),
    ],
)
def test_latex_is_made_legible(latex, text):
    assert legible(latex) == text


def test_show_survives_a_terminal_without_unicode():
    shown = pivotlab_process("show", "gauss_solve", PYTHONIOENCODING="ascii")
    assert shown.returncode == 0
    assert b"<=" in shown.stdout


def test_start_writes_the_stub_but_never_over_a_file():
    path = Path("gauss_solve.py")
    assert pivotlab("start", "gauss_solve").exit_code == 0
    assert path.read_text(encoding="utf-8") == CATALOGUE.exercise("gauss_solve").stub
    path.write_text("my work")
    assert pivotlab("start", "gauss_solve").exit_code == 2
    assert path.read_text() == "my work"


@pytest.mark.parametrize("command", ["list", "show", "start"])
def test_an_unknown_name_is_a_wrong_call(command):
    result = pivotlab(command, "gaus_solve")
    assert result.exit_code == 2
    assert "gaus_solve" in result.stderr


def test_the_by_hand_problems_and_the_version_can_be_looked_up():
    assert "hand_lu" in pivotlab("list", "by-hand").stdout
    assert "only in the browser" in pivotlab("show", "hand_lu").stderr
    assert pivotlab("--version").stdout == f"pivotlab {version('pivotlab')}\n"
