"""Whole classes: against nbgrader on the same notebooks, and from 300 to 3,000 students."""

import copy
import csv
import statistics
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_notebook

from benchmarks import workload
from benchmarks.running import Run, run, show

CLASS = 100
# The five are named, or a helper such as `householder_vector` would be graded as a sixth exercise.
_EXERCISES = [f"--exercise={workload.PREFIX}{name}" for name in workload.CASES]
_WORKLOAD = ("--pack", "pack", "--seed", workload.SEED, *_EXERCISES)
_KERNEL = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}


def against_nbgrader(folder: Path) -> None:
    workload.write_pack(folder / "pack")
    (folder / "nbgrader_config.py").write_text("c = get_config()\nc.CourseDirectory.course_id = 'bench'\n")
    (folder / "source/work").mkdir(parents=True)
    source = _source_notebook()
    nbformat.write(source, folder / "source/work/work.ipynb")
    run("nbgrader", "generate_assignment", "work", cwd=folder)
    release = nbformat.read(folder / "release/work/work.ipynb", as_version=4)
    for number in range(CLASS):
        handed_in = copy.deepcopy(release)
        for cell, solved in zip(handed_in.cells, source.cells, strict=True):
            if cell.metadata.nbgrader.solution:
                cell.source = f"# student {number}\n{solved.source}"
        (place := folder / f"submitted/s{number:03}/work").mkdir(parents=True)
        nbformat.write(handed_in, place / "work.ipynb")

    check = ("check", "submitted/s000/work/work.ipynb", *_WORKLOAD)
    cold = statistics.median(run("pivotlab", *check, cwd=folder).seconds for _ in range(7))
    autograde = ("autograde", "work", "--force")
    alone = statistics.median(
        run("nbgrader", *autograde, "--student", "s000", cwd=folder).seconds for _ in range(3)
    )
    show("One submission, nbgrader", f"{alone:.2f} s")
    show("One submission, cold check", f"{cold:.2f} s, {alone / cold:.1f}×", "10×", alone / cold >= 10)

    theirs = run("nbgrader", *autograde, cwd=folder).seconds
    run("nbgrader", "export", "--to", "nbgrader.csv", cwd=folder)
    _require_full_marks(folder / "nbgrader.csv", "score", CLASS)
    show(f"A class of {CLASS}, nbgrader", f"{theirs:.1f} s")
    # A run of a few seconds feels a shared machine's noise, which nbgrader's long run averages out.
    times = sorted(_grade(folder, "submitted", CLASS).seconds for _ in range(7))
    ours, spread = statistics.median(times), f"{times[0]:.1f} to {times[-1]:.1f} s"
    figure = f"{ours:.1f} s ({spread}), {theirs / ours:.1f}×"
    show(f"A class of {CLASS}, all cores", figure, "25×", theirs / ours >= 25)
    single = statistics.median(_grade(folder, "submitted", CLASS, "--jobs", 1).seconds for _ in range(3))
    show(f"A class of {CLASS}, one worker", f"{single:.1f} s, {theirs / single:.1f}×")


def scaling(folder: Path) -> None:
    workload.write_pack(folder / "pack")
    code, runs = "\n".join(workload.answers().values()), {}
    for size in (300, 3000):
        (folder / f"class{size}").mkdir()
        for number in range(size):
            (folder / f"class{size}/s{number}.py").write_text(f"# student {number}\n{code}", encoding="utf-8")
        runs[size] = measured = _grade(folder, f"class{size}", size, watch_memory=True)
        figure = f"{measured.seconds:.1f} s, {measured.megabytes:.0f} MB"
        show(f"{size} submissions", figure, "under 500 MB", measured.megabytes < 500)
    growth = runs[3000].seconds / runs[300].seconds
    show("Ten times the class takes", f"{growth:.1f} times as long", "linear, to within 10%", growth <= 11)


def _grade(folder: Path, submissions: str, size: int, *options: object, watch_memory: bool = False) -> Run:
    arguments = ("grade", submissions, "--out", "out", *_WORKLOAD, *options)
    measured = run("pivotlab", *arguments, cwd=folder, watch_memory=watch_memory)
    _require_full_marks(folder / "out/grades.csv", "total", size)
    return measured


def _require_full_marks(path: Path, column: str, size: int) -> None:
    """A side that graded nothing would be fast too."""
    with path.open(encoding="utf-8") as table:
        totals = [float(row[column]) for row in csv.DictReader(table)]
    if totals != [len(workload.CASES)] * size:
        raise RuntimeError(f"{path} does not give full marks to {size} students")


def _source_notebook() -> nbformat.NotebookNode:
    """An ordinary nbgrader assignment: each test cell runs the cases in the student's kernel."""

    def cell(code: str, name: str, *, is_test: bool) -> nbformat.NotebookNode:
        roles = {"grade": is_test, "locked": is_test, "solution": not is_test, "task": False}
        marks = {"schema_version": 3, "grade_id": name} | roles | ({"points": 1} if is_test else {})
        return new_code_cell(code, metadata={"nbgrader": marks})

    cells = []
    for name, (function, answer) in zip(workload.CASES, workload.answers().items(), strict=True):
        test = f"from benchmarks.workload import passes\nassert passes({name!r}, {function})"
        cells += [cell(answer, function, is_test=False), cell(test, f"test_{name}", is_test=True)]
    return new_notebook(cells=cells, metadata=_KERNEL)
