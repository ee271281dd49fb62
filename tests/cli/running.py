"""Runs the real command, with the real sandbox."""

import csv
import json
import os
import subprocess
import sys
from functools import cache

from typer.testing import CliRunner

from grader.cli.app import build_app
from tests.interop.samples import write_files

COMMAND = [sys.executable, "-m", "grader.cli"]


def pivotlab(*arguments):
    """In this process, which saves importing NumPy for every call."""
    return CliRunner().invoke(cache(build_app)(), list(map(str, arguments)), catch_exceptions=False)


def pivotlab_process(*arguments, **environment):
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, timeout=120)


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]


def grades(out):
    with (out / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


_SUITE = '''
import os
import pathlib

from grader import kit

from .solution import double


def everyday(rng):
    """Doubles a number."""
    return [(1.0,)]


def check(got, x):
    stumbled = pathlib.Path(__file__).with_name(got if isinstance(got, str) else "unused")
    if got in ("fault once", "death once") and stumbled.exists():
        got = 2 * x
    elif isinstance(got, str):
        stumbled.touch()
        if got.startswith("death"):
            os._exit(1)
        raise RuntimeError("a bug in the suite")
    yield kit.close(got, 2 * x, 1e-12, "It should be 2x")


suite = kit.Suite(reference=double, check=check, groups=[kit.Group(everyday)], mistakes=[], integers=None)
'''


def write_pack(folder):
    """The exercise `double`. Its suite breaks on the answers "fault" and "death", or only "... once"."""
    files = {
        "double/statement.md": "# Twice a number\n\nReturn $2x$.\n",
        "double/stub.py": "def double(x):\n    raise NotImplementedError\n",
        "double/solution.py": doubling("2 * x"),
        "double/suite.py": _SUITE,
    }
    return write_files(folder / "extras", files)


def doubling(expression):
    return f"def double(x):\n    return {expression}\n"
