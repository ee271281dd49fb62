"""Handouts, as a student without PivotLab meets them, and as they come back to be graded."""

import io
import json
import os
import re
import subprocess
import sys
import venv
import zipfile
from datetime import UTC, datetime
from importlib import metadata
from zoneinfo import ZoneInfo

import pytest
from packaging.requirements import Requirement

from grader.byhand import KINDS
from grader.course.access import OPERATOR
from grader.course.assignments import save_assignments
from grader.course.creation import create_course
from grader.course.folder import open_course
from grader.course.policy import Assignment
from grader.course.settings import Settings
from grader.grading import load_catalogue, model_answer
from grader.interop.handout import exercise_handout, save_handout, zip_handout
from grader.interop.handout.answer_check import load
from grader.interop.handout.example_check import check_example
from tests.cli.running import grades, json_lines, pivotlab, write_pack
from tests.interop.hidden_code import hidden_fragments, leaks
from tests.interop.samples import NO_PIVOTING, RIGHT, write_files, zipped

CATALOGUE = load_catalogue()
GAUSS = CATALOGUE.exercise("gauss_solve")


@pytest.fixture(scope="module")
def everything():
    return exercise_handout(list(CATALOGUE))


@pytest.fixture(scope="module")
def bare_python(tmp_path_factory):
    """An environment with links to NumPy, pytest and what pytest needs, and nothing else."""
    if os.name == "nt":
        pytest.skip("needs symbolic links")
    folder = tmp_path_factory.mktemp("bare")
    venv.create(folder, symlinks=True)
    packages = next(folder.glob("lib/*/site-packages"))
    names = ["numpy", "pytest"]
    for name in names:
        found = metadata.distribution(name)
        needs = map(Requirement, found.requires or ())
        names += [need.name for need in needs if not need.marker or need.marker.evaluate({"extra": ""})]
        for top in {file.parts[0] for file in found.files} - {"..", "__pycache__"}:
            (packages / top).symlink_to(found.locate_file(top))
    python = folder / "bin" / "python"
    assert (
        b"No module named"
        in subprocess.run([python, "-I", "-c", "import grader"], capture_output=True).stderr
    )
    return python


def run_public_tests(python, folder):
    """The verdict on each exercise, and all that pytest printed."""
    command = [python, "-I", "-m", "pytest", "-v"]
    output = subprocess.run(command, cwd=folder, env={}, capture_output=True, text=True, timeout=300).stdout
    return dict(re.findall(r"::test_(\w+) ([A-Z]+)", output)), output


def test_public_tests_fail_on_every_stub(bare_python, everything, tmp_path):
    save_handout(everything, tmp_path)
    verdicts, output = run_public_tests(bare_python, tmp_path)
    assert verdicts == dict.fromkeys(CATALOGUE.by_id, "FAILED")
    assert all(f"\n{name} is not written yet" in output for name in verdicts)


@pytest.mark.parametrize("solution", [model_answer, lambda one: one.second_solution_path.read_bytes()])
def test_public_tests_pass_on_right_solutions(bare_python, everything, tmp_path, solution):
    save_handout(everything, tmp_path)
    write_files(tmp_path, {f"{exercise.id}.py": solution(exercise) for exercise in CATALOGUE})
    verdicts, output = run_public_tests(bare_python, tmp_path)
    assert verdicts == dict.fromkeys(CATALOGUE.by_id, "PASSED"), output[-3000:]


def test_no_handout_holds_hidden_code(everything):
    fragments = hidden_fragments()
    assert leaks(everything.files, fragments) == set()
    for planted in (
        model_answer(GAUSS),
        GAUSS.second_solution_path.read_text(),
        GAUSS.suite_path.read_text(),
    ):
        assert leaks({"planted.py": planted}, fragments)
    for text in everything.files.values():
        assert not re.search(r"(from|import) (grader|reference)\b", text)


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("def gauss_solve(A, b):\n    print(b)", "returned None. Does it end with `return`?"),
        (
            "def gauss_solve(A, b):\n    return b / 2",
            r"\[1, 2\]\)\ngauss_solve returned\n +array\(\[3., 2.\]\)",
        ),
        ("def gauss_solve(A, b):\n    return [1, 2, 3]", "Check the shape"),
        (
            "def gauss_solve(A, b):\n    return b[2]",
            r"line 2, in gauss_solve\n +return b\[2\]\n.*\n?IndexError",
        ),
        ("def gauss_solve(A, b):\n    b[:] = 1, 2\n    return b", "changed its argument number 2"),
        ("def gaus_solve(A, b):\n    return 1", "no function named gauss_solve"),
        ("def gauss_solve(A, b)\n    return 1", "answer.py, line 1: expected ':'"),
        ("from lu import lu\ndef gauss_solve(A, b):\n    return lu(A)", "not lu.*copy it into this one"),
        ("def gauss_solve(A, b):\n    exit()", "SystemExit"),
    ],
)
def test_failures_say_what_to_mend(tmp_path, code, message):
    write_files(tmp_path, {"answer.py": code})
    with pytest.raises(AssertionError, match=message):
        check_example(GAUSS.id, load(tmp_path / "answer.py").get(GAUSS.id), GAUSS.statement.example)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_experiments_warnings_and_encodings_fail_no_test(tmp_path, capsys, encoding):
    code = f"# Gáspár\nimport matplotlib.pyplot as plt\nplt.plot()\nassert False\nimport sys\n{RIGHT}exit()"
    write_files(tmp_path, {"answer.py": code.encode(encoding, errors="replace")})
    solve = load(tmp_path / "answer.py")[GAUSS.id]
    check_example(
        GAUSS.id, lambda A, b: print("Mind", file=sys.stderr) or solve(A, b), GAUSS.statement.example
    )
    printed = capsys.readouterr()
    assert "Mind\ngauss_solve passes the example" in printed.out
    assert printed.err == ""


def test_an_example_may_expect_an_error():
    example = "try:\n    root('x')\nexcept ValueError:\n    pass\nelse:\n    assert False"
    check_example("root", float, example)
    with pytest.raises(AssertionError, match="fails"):
        check_example("root", str, example)


def in_notebook(handout, answers):
    notebook = json.loads(handout.files["exercises.ipynb"])
    for name, code in answers.items():
        stub = next(cell for cell in notebook["cells"] if f"def {name}(" in "".join(cell["source"]))
        stub["source"] = code
    return {"exercises.ipynb": json.dumps(notebook)}


def test_the_whole_notebook_runs_on_right_answers(everything, capsys):
    notebook = in_notebook(everything, {exercise.id: model_answer(exercise) for exercise in CATALOGUE})
    variables = {"__name__": "__main__"}
    for cell in json.loads(notebook["exercises.ipynb"])["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), variables)
    assert re.findall(r"(\w+) passes the example", capsys.readouterr().out) == list(CATALOGUE.by_id)


def test_a_handout_that_is_handed_in_whole_is_graded_rightly(everything, tmp_path):
    svd = model_answer(CATALOGUE.exercise("svd"))
    work = {
        "files": {"gauss_solve.py": RIGHT, "svd.py": svd},
        "notebook": in_notebook(everything, {"gauss_solve": RIGHT, "svd": svd}),
        "both": {"gauss_solve.py": NO_PIVOTING, "svd.py": svd}
        | in_notebook(everything, {"gauss_solve": RIGHT}),
        "half": in_notebook(everything, {"gauss_solve": NO_PIVOTING}),
        "untouched": {},
    }
    for student, changes in work.items():
        files = {f"exercises/{path}": text for path, text in (everything.files | changes).items()}
        write_files(tmp_path / "class", {f"{student}.zip": zipped(files)})
    options = ["--exercise", "gauss_solve", "--exercise", "svd", "--jobs", "1", "--allow-unisolated"]
    assert pivotlab("grade", tmp_path / "class", "--out", tmp_path / "out", *options).exit_code == 0
    rows = grades(tmp_path / "out")
    totals = {student: float(row["total"]) for student, row in rows.items()}
    assert 0 < totals.pop("half") < 1
    assert totals == {"files": 2, "notebook": 2, "both": 2, "untouched": 0}
    assert not any(row["problems"] for row in rows.values())
    reports = json_lines((tmp_path / "out" / "reports.jsonl").read_text())
    assert not any(report["notes"] for report in reports if report["student"] == "notebook")


def test_folder_and_zip_hold_the_same_and_replace_nothing(tmp_path):
    for out in ("week", "week.ZIP"):
        assert pivotlab("handout", "gauss_solve", "1", "--out", tmp_path / out).exit_code == 0
    data = (tmp_path / "week.ZIP").read_bytes()
    assert data == zip_handout(exercise_handout(CATALOGUE.select(["gauss_solve", "1"])))
    archive = zipfile.ZipFile(io.BytesIO(data))
    for name in archive.namelist():
        assert archive.read(name) == (tmp_path / "week" / name.removeprefix("exercises/")).read_bytes()
    assert "More cases will be graded" in archive.read("exercises/README.md").decode()
    assert (
        "<details><summary>Where do I start?" in archive.read("exercises/statements/gauss_solve.md").decode()
    )

    (tmp_path / "week" / "gauss_solve.py").write_text(RIGHT, encoding="utf-8")
    for out in ("week", "week.ZIP", "week/README.md"):
        result = pivotlab("handout", "gauss_solve", "--out", tmp_path / out)
        assert (result.exit_code, "already there" in result.stderr) == (2, True)
    assert (tmp_path / "week" / "gauss_solve.py").read_text(encoding="utf-8") == RIGHT
    assert (tmp_path / "week.ZIP").read_bytes() == data


def test_an_assignment_gives_its_points_and_leaves_out_by_hand_problems(tmp_path):
    kind, due = next(iter(KINDS.values())), datetime(2027, 3, 8, 17, tzinfo=UTC)
    create_course(tmp_path / "nla", Settings("Numerics", ZoneInfo("Europe/Berlin")), "teacher")
    with open_course(tmp_path / "nla") as course:
        mixed = Assignment(
            "hw1", "<b>Ax</b> *=* b", {"gauss_solve": 7.5, kind.id: 2}, due, opens=due.replace(day=1)
        )
        save_assignments(course, OPERATOR, [mixed, Assignment("quiz", "Quiz", {kind.id: 2}, due)])
    result = pivotlab(
        "handout", "--assignment", "HW1", "--course", tmp_path / "nla", "--out", tmp_path / "out"
    )
    assert kind.title in result.stdout
    readme = (tmp_path / "out" / "README.md").read_text(encoding="utf-8")
    assert readme.startswith("# \\<b\\>Ax\\</b\\> \\*=\\* b\n\nDue Mon 8 Mar 2027, 18:00 CET.")
    assert "| `gauss_solve.py` | 7.5 |" in readme
    assert {path.name for path in (tmp_path / "out").glob("*.*")} == {
        "README.md",
        "gauss_solve.py",
        "hw1.ipynb",
    }
    for name, cause in [("quiz", "only by-hand problems"), ("hw9", "assignment 'hw9'")]:
        result = pivotlab(
            "handout", "--assignment", name, "--course", tmp_path / "nla", "--out", tmp_path / name
        )
        assert cause in result.stderr
        assert (result.exit_code, (tmp_path / name).exists()) == (2, False)


def test_a_pack_without_an_example_is_never_said_to_pass(bare_python, tmp_path):
    pivotlab("handout", "double", "--pack", write_pack(tmp_path), "--out", tmp_path / "out")
    assert run_public_tests(bare_python, tmp_path / "out")[0] == {"double": "SKIPPED"}
    assert not any("2 * x" in path.read_text(encoding="utf-8") for path in (tmp_path / "out").glob("[de]*.*"))
