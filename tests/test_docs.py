"""The README's quick start and the manual's examples work as they are printed."""

import csv
import re
import shlex
import subprocess
import sys

import pytest

from grader.grading import load_catalogue
from grader.grading.proof import prove
from grader.grading.scaffold import write_new_exercise
from tests.grading.answers import RIGHT
from tests.web.server import CHECKOUT, running

PAGES = [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", (CHECKOUT / page).read_text(encoding="utf-8"), re.M | re.S
    )


def test_the_quick_start(tmp_path):
    lines = [shlex.split(line, comments=True) for line in "".join(blocks("README.md", "sh")).splitlines()]
    commands = {
        words[1]: [sys.executable, "-m", "grader.cli", *words[1:]]
        for words in lines
        if words[0] == "pivotlab"
    }

    def run(name, *extra, status=0):
        done = subprocess.run(
            [*commands.pop(name), *extra], cwd=tmp_path, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == status, done.stderr
        return done.stdout

    assert "gauss_solve" in run("list")
    assert "partial pivoting" in run("show")
    run("start")
    assert "NotImplementedError" in run("check", status=1)
    (tmp_path / "submissions").mkdir()
    (tmp_path / "submissions" / "sample.py").write_text(RIGHT)
    run("grade", "--allow-unisolated")
    (row,) = csv.DictReader((tmp_path / "results" / "grades.csv").read_text().splitlines())
    assert (row["student"], float(row["total"])) == ("sample", 1)
    assert "/invite?token=" in run("init")
    with running(
        [*commands.pop("serve"), "--allow-unisolated", "--no-browser", "--port"], tmp_path
    ) as server:
        assert server.status("/sign-in") == 200
    assert not commands


def test_the_example_of_the_python_interface(capsys):
    exec(blocks("docs/compatibility.md", "python")[0], {})
    score, diagnosis = capsys.readouterr().out.split(" ", 1)
    assert float(score) == 0
    assert "coefficients" in diagnosis


def test_the_manuals_suite_holds_in_under_forty_lines(tmp_path):
    files = {
        "suite.py": blocks("docs/writing-exercises.md", "python")[0],
        "stub.py": "def lower_solve(L, b):\n    raise NotImplementedError\n",
        "solution.py": blocks("docs/writing-exercises.md", "python")[1],
    }
    assert len([line for line in "".join(files.values()).splitlines() if line.strip()]) < 40
    folder = write_new_exercise("lower_solve", tmp_path)
    (folder / "second.py").unlink()
    for name, text in (files | {"statement.md": "# Lower triangular systems\n"}).items():
        (folder / name).write_text(text, encoding="utf-8")
    assert prove(load_catalogue([tmp_path]).exercise("lower_solve"), range(3)).faults == ()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(
        r"\]\((?!http)([\w./-]*)(?:#([\w-]+))?\)", page.read_text(encoding="utf-8")
    ):
        target = page.parent / file if file else page
        assert target.is_file()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings
            ]
