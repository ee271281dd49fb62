import os
import subprocess
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

from tests.cli.running import COMMAND, doubling, json_lines, pivotlab, pivotlab_process
from tests.interop.samples import NO_PIVOTING, PDF, RIGHT, STUB, notebook, write_files, zipped

CONTRACT = {"file", "exercise", "score", "status", "seed", "isolated", "diagnosis", "groups"}
HEAD, BACK_SUBSTITUTION = RIGHT.split("    for k in reversed")


def check(files, *options):
    write_files(Path(), files)
    return pivotlab("check", *files, *options)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        *(("hw.py", RIGHT.encode(form)) for form in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        ("hw1 (2).PY", RIGHT.replace("\n", "\r\n")),
        ("hw.py.txt", RIGHT),
        ("script.ipynb", RIGHT),
        ("notebook.py", notebook(RIGHT)),
        ("pasted.py", "%matplotlib inline\n!pip install numpy\n" + RIGHT),
        ("wide.ipynb", notebook(RIGHT).encode("utf-16")),
        ("magics.ipynb", notebook("!touch ran", "%%bash\ntouch ran", "%%time\n" + RIGHT, "gauss_solve?")),
        ("copied.ipynb", notebook(NO_PIVOTING, RIGHT, STUB, "print(")),
        ("split.ipynb", notebook(HEAD, "    for k in reversed" + BACK_SUBSTITUTION)),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_a_file_saved_another_way_is_graded_like_the_clean_one(name, content):
    result = check({name: content}, "--json")
    [line] = json_lines(result.stdout)
    assert (result.exit_code, line["file"], line["score"], line["status"]) == (0, name, 1, "passed")
    assert not Path("ran").exists()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (PDF, "PDF"),
        (zipped({"word/document.xml": ""}), "Office document"),
        (bytes(range(256)) * 4, "binary"),
        ("<!DOCTYPE html><html>", "web page"),
        (notebook(RIGHT)[:-30], "damaged notebook"),
        ("", "empty"),
        (RIGHT + "#" * 1_000_000, "1 MB"),
        ("print(1)", "defines no exercise"),
        ("print(1", "line 1"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_a_file_that_cannot_be_graded_says_why_and_the_rest_go_on(content, cause):
    result = check({"bad.py": content, "good.py": RIGHT}, "--json")
    bad, good = json_lines(result.stdout)
    assert (result.exit_code, bad["status"], good["status"]) == (1, "failed", "passed")
    assert bad.keys() >= CONTRACT and cause in bad["problem"]
    assert cause in pivotlab("check", "bad.py").stdout


def test_json_follows_the_contract_and_repeats():
    result = check({"hw.py": NO_PIVOTING}, "--json", "--seed", 7)
    [line] = json_lines(result.stdout)
    assert line.keys() >= CONTRACT and line["groups"][0].keys() >= {"name", "passed", "message"}
    assert (result.exit_code, line["exercise"], line["status"], line["seed"]) == (
        1,
        "gauss_solve",
        "failed",
        7,
    )
    assert 0 < line["score"] < 1 and line["diagnosis"]
    assert pivotlab("check", "hw.py", "--json", "--seed", 7).stdout == result.stdout


def test_every_defined_exercise_is_graded_unless_some_are_named(pack):
    both = check({"hw.py": RIGHT + doubling("x")}, "--json", "--pack", pack)
    assert [(line["exercise"], line["score"]) for line in json_lines(both.stdout)] == [
        ("gauss_solve", 1),
        ("double", 0),
    ]
    assert pivotlab("check", "hw.py", "--pack", pack, "--exercise", "gauss_solve").exit_code == 0
    missing = check({"other.py": RIGHT}, "--pack", pack, "--exercise", "double")
    assert missing.exit_code == 1 and "double(x)" in missing.stdout


@pytest.mark.parametrize(
    "wrong", [["gone.py"], ["."], ["--exercise", "nope"], ["--seed", "x"], ["--pack", "no"]]
)
def test_a_wrong_call_grades_nothing(wrong):
    result = check({"hw.py": RIGHT}, *wrong)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr


def test_our_fault_is_not_a_zero(pack):
    result = check({"hw.py": doubling("'fault'")}, "--json", "--pack", pack)
    [line] = json_lines(result.stdout)
    assert (result.exit_code, line["status"], line["score"]) == (1, "error", None)
    assert "PivotLab's fault" in pivotlab("check", "hw.py", "--pack", pack).stdout


def test_a_failure_is_explained_and_its_input_can_be_pasted():
    shown = check({"good.py": RIGHT, "hw.py": NO_PIVOTING}).stdout
    [report] = json_lines(pivotlab("check", "hw.py", "--json").stdout)
    group = next(group for group in report["groups"] if not group["passed"])
    assert report["diagnosis"] in shown and group["message"] in shown
    assert "1 of 2 have full marks" in shown and shown.count("good.py") == 1
    assert f"\n{group['failing_input']}\n" in shown
    calls = []
    exec(group["failing_input"], {"np": np, "gauss_solve": lambda *arguments: calls.append(arguments)})
    assert len(calls) == 1
    [row] = [line for line in shown.splitlines() if line.startswith(f"  {group['name']} ") and "|" in line]
    assert "x" in row.partition("|")[2]


def test_the_students_words_stay_text():
    code = "def gauss_solve(A, b):\n    raise KeyError(chr(27) + '[2J[bold]x[/]')"
    shown = check({"hw.py": code.replace("KeyError", "RuntimeError")}).stdout
    assert "\\x1b[2J[bold]x[/]" in shown and "\x1b" not in shown


def test_own_code_runs_without_confinement_in_a_terminal_without_unicode():
    write_files(Path(), {"Gáspár.py": NO_PIVOTING})
    result = pivotlab_process("check", "Gáspár.py", PYTHONIOENCODING="ascii", PIVOTLAB_SANDBOX="portable")
    assert (result.returncode, result.stderr) == (1, b"")
    assert b"x gauss_solve in Gaspar.py" in result.stdout


def test_check_imports_nothing_heavy():
    write_files(Path(), {"hw.ipynb": notebook(NO_PIVOTING)})
    log = pivotlab_process("check", "hw.ipynb", PYTHONPROFILEIMPORTTIME="1").stderr.decode()
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "numpy" in imported
    assert not imported & {"jinja2", "nbformat", "pandas", "plotly", "rich", "sqlalchemy", "streamlit"}


def test_a_terminal_gets_a_progress_bar_that_stays_out_of_the_results():
    pty = pytest.importorskip("pty", reason="needs a Unix terminal")
    write_files(Path(), {"hw.py": STUB})
    screen, terminal = pty.openpty()
    command, environment = [*COMMAND, "check", "--json", *["hw.py"] * 4], os.environ | {"TERM": "xterm"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, env=environment) as process:
        os.close(terminal)
        drawn = b""
        with os.fdopen(screen, "rb", buffering=0) as stream, suppress(OSError):  # Linux ends it with an error
            while chunk := stream.read(4096):
                drawn += chunk
        assert len(json_lines(process.stdout.read())) == 4
    assert b"Checking" in drawn
