import re
from pathlib import Path

import pytest

from grader.grading import Report, load_catalogue
from grader.interop.batch import grade_class
from grader.interop.collect import open_batch
from tests.cli.running import doubling, grades, json_lines, pivotlab, pivotlab_process
from tests.interop.samples import NO_PIVOTING, PDF, RIGHT, STUB, declaring, notebook, write_files, zipped

OUT = Path("out")


def grade(files, *options):
    Path("class.zip").write_bytes(files if isinstance(files, bytes) else zipped(files))
    return pivotlab("grade", "class.zip", "--out", OUT, "--jobs", 1, "--allow-unisolated", *options)


def test_a_class_gets_the_same_grades_from_one_process_and_from_several(pack):
    files = {
        "0012345.py": RIGHT + doubling("2 * x"),
        "bo/hw.ipynb": notebook("%matplotlib inline", NO_PIVOTING),
        "cy.pdf": PDF,
        "di.zip": zipped({"hw.py": RIGHT}),
        "__MACOSX/._di.zip": b"\0",
    }
    result = grade(files, "--pack", pack)
    assert result.exit_code == 0 and "cy: cy.pdf: It is a PDF" in result.stdout
    assert (OUT / "grades.csv").read_bytes().startswith(b"student,gauss_solve,double,total,")
    rows = grades(OUT)
    assert list(rows) == ["0012345", "bo", "cy", "di"]
    assert [float(rows[student]["total"]) for student in ("0012345", "cy", "di")] == [2, 0, 1]
    assert 0 < float(rows["bo"]["gauss_solve"]) == float(rows["bo"]["total"]) < 1
    assert "PDF" in rows["cy"]["problems"]
    lines = json_lines((OUT / "reports.jsonl").read_text())
    page = (OUT / rows["bo"]["feedback"]).read_text(encoding="utf-8")
    assert len(lines) == 8 and Report.from_json(lines[2]).diagnosis in page and "<svg" in page

    write_files(Path("class"), files)
    several = pivotlab_process(
        "grade", "class", "--out", "b", "--jobs", 2, "--pack", pack, "--allow-unisolated"
    )
    assert (several.returncode, several.stderr) == (0, b"")
    for name in ("grades.csv", "reports.jsonl", "index.html"):
        assert Path("b", name).read_bytes() == (OUT / name).read_bytes()


def test_each_exercise_is_graded_from_the_file_that_attempts_it(pack):
    files = {
        "ada/a.py": STUB + doubling("2 * x"),
        "ada/b.py": NO_PIVOTING,
        "ada/c.py": RIGHT,
        "bo/a.py": "x = 1",
        "bo/b.py": RIGHT.replace("gauss_solve", "gaus_solve"),
    }
    grade(files, "--pack", pack, "--seed", 5)
    lines = json_lines((OUT / "reports.jsonl").read_text())
    assert [(line["file"], line["score"]) for line in lines[:3]] == [("c.py", 1), ("a.py", 1), ("b.py", 0)]
    assert {line["seed"] for line in lines} == {5}
    assert "(b.py, c.py)" in grades(OUT)["ada"]["notes"]


def test_a_near_miss_adds_no_column(pack):
    grade({"ada.py": doubling("2 * x"), "bo.py": STUB.replace("gauss", "gaus")}, "--pack", pack)
    assert "gauss_solve" not in grades(OUT)["ada"]


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        (
            {"quillada_LATE_40117_9900231_hw.py": RIGHT},
            {"student": "40117", "name": "quillada", "late": "yes"},
        ),
        ({"Lee, Jr._5501_assignsubmission_file/hw.py": RIGHT}, {"student": "5501", "name": "Lee, Jr."}),
        (
            {
                "Lab 2_aq01_attempt_2026-03-02-21-45-07_hw.py": NO_PIVOTING,
                "Lab 2_aq01_attempt_2026-03-03-21-45-07_hw.py": RIGHT,
                "Lab 2_aq01_attempt_2026-03-03-21-45-07.txt": "Name: Ada Quill (aq01)\n",
            },
            {"student": "aq01", "name": "Ada Quill", "submitted_at": "2026-03-03 21:45:07"},
        ),
        (
            {"31877-90412 - Gáspár - Mar 3, 2026 105 PM - hw.py": RIGHT},
            {"student": "31877", "name": "Gáspár", "submitted_at": "2026-03-03 13:05:00"},
        ),
        (
            {
                "submitted/aq01/lab2/hw.ipynb": notebook(RIGHT),
                "submitted/aq01/lab2/timestamp.txt": "2026-03-03 21:45:07.123456 UTC",
            },
            {"student": "aq01", "submitted_at": "2026-03-03 21:45:07+00:00"},
        ),
    ],
    ids=["canvas", "moodle", "blackboard", "brightspace", "nbgrader"],
)
def test_an_lms_archive_is_graded_as_it_is(files, expected):
    assert grade(files).exit_code == 0
    [row] = grades(OUT).values()
    assert row.items() >= (expected | {"total": "1.0"}).items()


def test_ids_and_words_never_become_formulas_markup_or_paths():
    code = "def gauss_solve(A, b):\n    raise RuntimeError('<script>x</script>')"
    ids = ["=1+1", "@a", "<img src=x>", "Gáspár", "DOMAIN\\user", "Ada", "ada", "con", "index"]
    grade({f"{student}.py": code for student in ids})
    rows = grades(OUT)
    assert set(rows) == {"'=1+1", "'@a", *ids[2:]}
    assert not any(cell.startswith(("=", "@")) for row in rows.values() for cell in row.values())
    assert (OUT / "grades.csv").read_bytes().startswith(b"\xef\xbb\xbf")  # which Excel needs for Gáspár
    pages = {row["feedback"].lower() for row in rows.values()}
    assert len(pages) == len(ids) and all(
        re.fullmatch(r"feedback/\w[\w.]*", page, re.ASCII) for page in pages
    )
    for page in OUT.rglob("*.html"):
        assert not re.search("<script|<img|https?:", page.read_text(encoding="utf-8"))
    assert "&lt;script&gt;" in (OUT / rows["ada"]["feedback"]).read_text(encoding="utf-8")


def test_our_faults_are_retried_and_then_left_blank(pack):
    answers = {"fine": "2 * x"} | {
        name: repr(name) for name in ("fault", "fault once", "death", "death once")
    }
    write_files(Path("class"), {f"{name}.py": doubling(answer) for name, answer in answers.items()})
    result = pivotlab_process(
        "grade", "class", "--out", OUT, "--jobs", 2, "--pack", pack, "--allow-unisolated"
    )
    scores = {student: (row["double"], row["total"]) for student, row in grades(OUT).items()}
    blank, full = ("", ""), ("1.0", "1.0")
    assert scores == {"fine": full, "fault": blank, "fault once": full, "death": blank, "death once": full}
    assert result.returncode == 1
    assert (
        b"death: double was not graded" in result.stdout and b"fault: double was not graded" in result.stdout
    )


@pytest.mark.parametrize(
    ("archive", "cause"),
    [
        ({"ada.py": RIGHT, "../bo.py": RIGHT}, "outside"),
        ({"ada.py": RIGHT, "/bo.py": RIGHT}, "outside"),
        ({"ada.py": RIGHT, "bo\\..\\..\\hw.py": RIGHT}, "outside"),
        ({"a/" * 40 + "hw.py": RIGHT}, "32 deep"),
        ({"a" * 1001 + ".py": RIGHT}, "1,000 characters"),
        (declaring(zipped({"ada.py": RIGHT}), "ada.py", 3_000_000_000), "2,000 MB"),
        (zipped({"ada.py": RIGHT})[:-40], "damaged"),
        ({}, "No student"),
        ({"ada.py": "x = 1"}, "--exercise"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_archive_is_refused_before_anything_is_written(archive, cause):
    result = grade(archive)
    assert result.exit_code == 2 and cause in result.stderr
    assert not OUT.exists()


def test_other_peoples_code_is_not_run_unconfined_without_leave(monkeypatch):
    monkeypatch.setenv("PIVOTLAB_SANDBOX", "portable")
    write_files(Path("class"), {"ada.py": RIGHT})
    refused = pivotlab("grade", "class", "--out", OUT)
    assert refused.exit_code == 2 and "--allow-unisolated" in refused.stderr and not OUT.exists()
    assert grade({"ada.py": RIGHT}).exit_code == 0
    assert json_lines((OUT / "reports.jsonl").read_text())[0]["isolated"] is False


def test_earlier_results_in_the_class_folder_are_no_student():
    write_files(Path(), {"ada.py": STUB})
    for _ in range(2):
        assert pivotlab("grade", ".", "--out", OUT, "--jobs", 1, "--allow-unisolated").exit_code == 0
    assert list(grades(OUT)) == ["ada"]


def test_the_library_yields_sources_and_reports_as_it_goes():
    catalogue, counts = load_catalogue(), []
    with open_batch(write_files(Path("class"), {"ada.py": RIGHT, "bo.py": STUB}), catalogue) as batch:
        exercises = [catalogue.exercise("gauss_solve")]
        results = grade_class(batch, exercises, jobs=1, allow_unisolated=True, progress=counts.append)
        [first] = next(results).exercises
        assert (counts, first.file.source.text, first.report.passed) == ([1], RIGHT, True)
        assert [result.total for result in results] == [0]


def test_grading_again_keeps_corrections_and_leaves_no_stale_page():
    grade({"ada.py": RIGHT, "bo.py": RIGHT})
    grade({"ada.py": RIGHT, "bo.py": RIGHT})
    assert not list(OUT.glob("grades-earlier*"))
    corrected = (OUT / "grades.csv").read_bytes().replace(b"1.0", b"0.5")
    (OUT / "grades.csv").write_bytes(corrected)
    (OUT / "feedback/mine.html").write_text("The instructor's own file.")
    assert "grades-earlier-1.csv" in grade({"ada.py": RIGHT, "cy.py": RIGHT}).stdout
    assert (OUT / "grades-earlier-1.csv").read_bytes() == corrected
    assert sorted(page.stem for page in (OUT / "feedback").iterdir()) == ["ada", "cy", "mine"]


def test_the_table_says_why_an_attempt_scored_0():
    banned = "import numpy as np\ndef gauss_solve(A, b): return np.linalg.solve(A, b)"
    grade({"ada.py": "def gauss_solve(A, b)\n  return b", "bo.py": banned, "cy.py": STUB})
    notes = {student: row["notes"] for student, row in grades(OUT).items()}
    assert "Syntax error in line 1" in notes["ada"]
    assert "numpy.linalg.solve" in notes["bo"]
    assert notes["cy"] == ""
