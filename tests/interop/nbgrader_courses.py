"""Sample nbgrader courses, and the real nbgrader to run on them."""

import csv
import json
import os
import subprocess
import sys
from pathlib import Path

from tests.cli.running import pivotlab
from tests.interop.samples import write_files

ON_TIME, LATE = "2026-12-01 11:59:00.000000 UTC", "2026-12-01 12:30:00.000000 UTC"
DUE = "2026-12-01 12:00:00 UTC"


def environment(folder):
    """nbgrader looks for alembic and the kernel's Python on the PATH, and for settings in the home folder."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    names = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    return {"PATH": path} | {name: str(folder / ".home" / name) for name in names}


def nbgrader(folder, *arguments, **variables):
    """All that the command printed."""
    finished = subprocess.run(
        [sys.executable, "-m", "nbgrader", *arguments],
        cwd=folder,
        env=os.environ | environment(folder) | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=900,
    )
    assert finished.returncode == 0, finished.stdout
    return finished.stdout


def fast_autograde(folder, *options):
    return pivotlab("nbgrader", "autograde", "hw1", "--course-dir", folder, "--allow-unisolated", *options)


def gradebook(folder, name="gradebook.db"):
    from nbgrader.api import Gradebook

    return Gradebook(f"sqlite:///{folder / name}")


def released(folder, **answers):
    notebook = json.loads((folder / "release/hw1/hw1.ipynb").read_bytes())
    for name, code in answers.items():
        cell(notebook, f"answer_{name}")["source"] = code
    return notebook


def cell(notebook, grade_id):
    cells = notebook["cells"]
    return next(one for one in cells if one["metadata"].get("nbgrader", {}).get("grade_id") == grade_id)


def hand_in(folder, student, notebook, time=ON_TIME):
    files = {"hw1.ipynb": json.dumps(notebook), "timestamp.txt": time, "submission_secret.txt": student}
    write_files(folder / "submitted" / student / "hw1", files)


def exported(folder):
    with (folder / "grades.csv").open() as file:
        return {row["student_id"]: row for row in csv.DictReader(file)}
