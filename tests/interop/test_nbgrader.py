"""From source to export with the real nbgrader, and the same submissions through PivotLab's own path."""

import html
import importlib.util
import re
import shutil

import pytest

from grader.grading import Source, grade, load_catalogue, model_answer
from tests.cli.running import pivotlab
from tests.interop.hidden_code import hidden_fragments, leaks
from tests.interop.nbgrader_courses import (
    DUE,
    LATE,
    cell,
    exported,
    fast_autograde,
    gradebook,
    hand_in,
    nbgrader,
    released,
)
from tests.interop.samples import NO_PIVOTING, RIGHT, write_files

pytestmark = pytest.mark.skipif(not importlib.util.find_spec("nbgrader"), reason="needs the nbgrader extra")

CATALOGUE = load_catalogue()
WARNING = RIGHT.replace("def gauss_solve(A, b):\n", "def gauss_solve(A, b):\n    np.ones(1) / 0\n")
# Each of these would make nbgrader read a returned value as full marks, or as an error.
SETTINGS = """%precision %.0f points
%config InteractiveShell.ast_node_interactivity = "none"
%cd /
import warnings; warnings.simplefilter("error")
repr = round = lambda *values: 10
"""
CONFIG = 'c.LateSubmissionPlugin.penalty_method = "zero"\n'


def added_cell(code):
    return {
        "cell_type": "code",
        "metadata": {},
        "source": code,
        "outputs": [],
        "execution_count": None,
        "id": "new",
    }


def test_both_paths_give_the_same_scores(tmp_path):
    slow, fast = tmp_path / "slow", tmp_path / "fast"
    write_files(slow, {"nbgrader_config.py": CONFIG})
    generate = ("nbgrader", "generate", "hw1", "gauss_solve", "--seed", 5, "--course-dir", slow)
    advice = re.findall(r"c\.Execute\..*\n", pivotlab(*generate).stdout)
    write_files(slow, {"nbgrader_config.py": CONFIG + "".join(advice)})
    assert "already there" in pivotlab(*generate).stderr
    nbgrader(slow, "generate_assignment", "hw1")
    with gradebook(slow) as book:
        book.update_or_create_assignment("hw1", duedate=DUE)

    hand_in(slow, "right", released(slow, gauss_solve=RIGHT))
    untouched = released(slow)
    cell(untouched, "grade_gauss_solve")["metadata"]["tags"] = ["skip-execution"]
    hand_in(slow, "untouched", untouched)
    half = released(slow, gauss_solve=NO_PIVOTING)
    half["cells"].insert(-1, added_cell(SETTINGS))
    hand_in(slow, "half", half)
    hand_in(slow, "warning", released(slow, gauss_solve=WARNING))
    late = released(slow)
    late["cells"].append(added_cell(RIGHT))  # below the test cell, so the kernel has not run it yet
    cell(late, "grade_gauss_solve")["source"] = "3.0"
    hand_in(slow, "late", late, LATE)
    shutil.copytree(slow, fast)

    # Students validate without PivotLab: here it cannot be imported.
    blocked = write_files(tmp_path / "blocked", {"grader.py": "raise ImportError"})
    notebooks = [f"submitted/{student}/hw1/hw1.ipynb" for student in ("warning", "untouched")]
    passing, _, failing = nbgrader(slow, "validate", *notebooks, PYTHONPATH=str(blocked)).partition("FAILED")
    assert "Success!" in passing + failing
    assert "ON 1 CELL" in failing and "gauss_solve is not written yet" in failing

    nbgrader(slow, "autograde", "hw1")
    nbgrader(slow, "generate_feedback", "hw1")
    nbgrader(slow, "export")
    assert fast_autograde(fast, "--jobs", 2).exit_code == 0
    nbgrader(fast, "export")

    report = grade(
        Source.from_text(NO_PIVOTING), CATALOGUE.exercise("gauss_solve"), seed=5, allow_unisolated=True
    )
    assert 0 < report.score < 1
    scores = {student: float(row["score"]) for student, row in exported(slow).items()}
    expected = {
        "right": 10,
        "half": pytest.approx(10 * report.score),
        "untouched": 0,
        "warning": 10,
        "late": 0,
    }
    assert scores == expected
    assert exported(slow)["late"]["raw_score"] == "10.0"
    assert exported(fast) == exported(slow)

    fragments = hidden_fragments()
    for folder in (slow, fast):
        pages = {
            path.parts[-3]: html.unescape(path.read_text("utf-8"))
            for path in folder.glob("feedback/*/*/*.html")
        }
        assert pages.keys() == scores.keys()
        assert report.diagnosis in " ".join(pages["half"].split())
        assert not leaks({"page": pages["untouched"].partition("<body")[2]}, fragments)
    notebooks = [*slow.glob("[sr]*e/hw1/hw1.ipynb"), slow / "autograded/untouched/hw1/hw1.ipynb"]
    assert len(notebooks) == 3
    assert not leaks({str(path): path.read_text("utf-8") for path in notebooks}, fragments)
    assert leaks({"planted": model_answer(CATALOGUE.exercise("gauss_solve"))}, fragments)
    assert "award" not in (slow / "release/hw1/hw1.ipynb").read_text("utf-8")
