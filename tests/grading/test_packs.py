"""An instructor's own exercises, through the real commands."""

import json
import re
import subprocess
import sys

import pytest

from grader.errors import GraderError
from grader.grading import CatalogueError, Source, grade, load_catalogue
from grader.grading.mutants import mutate
from grader.grading.proof import prove
from grader.grading.scaffold import write_new_exercise


def pivotlab(*arguments, cwd):
    command = [sys.executable, "-m", "grader.cli", *arguments]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True, encoding="utf-8", check=False)


def edited(pack, file, old, new):
    folder = write_new_exercise("residual", pack)
    text = (folder / file).read_text(encoding="utf-8")
    assert old in text
    (folder / file).write_text(text.replace(old, new), encoding="utf-8")
    return load_catalogue([pack]).exercise("residual")


def test_a_new_exercise_is_proved_and_graded_at_once(tmp_path):
    assert pivotlab("new-exercise", "residual", "--pack", "mine", cwd=tmp_path).returncode == 0
    verified = pivotlab("verify", "--pack", "mine", "--seeds", "30", cwd=tmp_path)
    assert (verified.returncode, verified.stdout.split()[:2]) == (0, ["ok", "residual:"])
    (tmp_path / "hw.py").write_text("def residual(A, x, b):\n    return A @ x - b")
    report = json.loads(pivotlab("check", "hw.py", "--pack", "mine", "--json", cwd=tmp_path).stdout)
    assert (report["score"], report["mistake"], report["suite_version"]) == (0, "wrong_sign", 1)
    again = pivotlab("new-exercise", "residual", "--pack", "mine", cwd=tmp_path)
    assert (again.returncode, "exists already" in again.stderr) == (2, True)


@pytest.mark.parametrize(
    ("file", "old", "new", "fault"),
    [
        ("suite.py", "kit.rounding(len(x))", "1e9", "the mistake wrong_sign gets full marks"),
        ("suite.py", "kit.rounding(len(x))", "1e-30", "the second solution loses marks"),
        ("suite.py", "return b - x @ A", "return A @ x - b", "diagnosed not at all"),
        (
            "suite.py",
            "from grader import kit",
            "import nothing",
            r"No module named 'nothing' \(suite.py, line 1\)",
        ),
        ("suite.py", "b.shape", "b.shap", r"AttributeError.*suite.py"),
        ("statement.md", "[1, 0])", "[1, 1])", "example does not hold"),
        ("stub.py", "raise NotImplementedError", "return b - A @ x", "The stub has a body"),
        ("suite.py", "return b - x @ A", "return b - x @ B", "transposed does not run: NameError"),
        ("suite.py", "    mistakes=", "    figure=lambda *_: nope,\n    mistakes=", "The figure fails.*nope"),
        ("suite.py", "yield kit", "return kit", "has to `yield`"),
    ],
    ids=range(10),
)
def test_the_proof_finds_a_faulty_suite(tmp_path, file, old, new, fault):
    assert re.search(fault, "\n".join(prove(edited(tmp_path, file, old, new), range(2)).faults))


def test_the_proof_and_the_mutants_say_what_is_weak(tmp_path):
    exercise = edited(tmp_path, "suite.py", "[wrong_sign, transposed]", "[]")
    exercise.second_solution_path.unlink()
    proof = prove(exercise, [0])
    assert (proof.faults, len(proof.weaknesses)) == ((), 2)
    (exercise.suite_path.parent / "survivors.toml").write_text("")
    assert mutate(exercise).survivors == ()


def test_a_gap_in_the_cases_leaves_a_survivor(tmp_path):
    guarded = "    if len(x) > 100:\n        raise ValueError\n    return"
    survivors = mutate(edited(tmp_path, "solution.py", "    return", guarded)).survivors
    assert "residual: raise → pass" in [survivor.change for survivor in survivors if survivor.reason is None]


def test_a_broken_check_is_our_fault_and_its_cause_stays_hidden(tmp_path):
    exercise = edited(tmp_path, "suite.py", "b.shape", "b.hidden_name")
    with pytest.raises(GraderError, match="no fault of the submission") as raised:
        grade(Source.from_text("def residual(A, x, b): return b"), exercise, allow_unisolated=True)
    assert "hidden_name" not in str(raised.value)


@pytest.mark.parametrize("name", ["gauss_solve", "hand_lu", "../up", "class", "My Exercise"])
def test_a_bad_name_is_refused(tmp_path, name):
    with pytest.raises(CatalogueError):
        write_new_exercise(name, tmp_path)
    assert not any(tmp_path.iterdir())


def test_an_incomplete_pack_names_what_is_missing(tmp_path):
    (write_new_exercise("residual", tmp_path) / "stub.py").unlink()
    with pytest.raises(CatalogueError, match=r"lacks stub\.py"):
        load_catalogue([tmp_path])
