"""`pivotlab nbgrader autograde` on untidy classes, and what it leaves in nbgrader's gradebook."""

import contextlib
import importlib.util
import json
import shutil
import sys

import pytest
import sqlalchemy as sa

from grader.errors import UserError
from grader.grading import Source, answered, attempts, load_catalogue
from grader.interop.nbgrader.cell_grading import grade_cell
from grader.interop.nbgrader.hidden_tests import HiddenTest, points_for, read_hidden_test
from tests.cli.running import doubling, pivotlab, write_pack
from tests.interop.nbgrader_courses import (
    DUE,
    LATE,
    cell,
    environment,
    fast_autograde,
    gradebook,
    hand_in,
    released,
)
from tests.interop.samples import PDF, RIGHT, write_files

pytestmark = pytest.mark.skipif(not importlib.util.find_spec("nbgrader"), reason="needs the nbgrader extra")

PER_HOUR = """
from nbgrader.plugins import BasePlugin

class PerHour(BasePlugin):
    def late_submission_penalty(self, student_id, score, total_seconds_late):
        return 2 * total_seconds_late / 3600

c.AssignLatePenalties.plugin_class = PerHour
"""


@pytest.fixture(scope="module")
def prepared(tmp_path_factory):
    """Two exercises of 10 points, one from a pack, a question of 3, and a notebook of the instructor's."""
    from nbgrader.converters import GenerateAssignment
    from nbgrader.coursedir import CourseDirectory

    folder, pack = tmp_path_factory.mktemp("course"), write_pack(tmp_path_factory.mktemp("packs"))
    pivotlab("nbgrader", "generate", "hw1", "gauss_solve", "double", "--course-dir", folder, "--pack", pack)
    source = folder / "source/hw1/hw1.ipynb"
    notebook = json.loads(source.read_bytes())
    marks = {
        "schema_version": 3,
        "grade_id": "why",
        "grade": True,
        "solution": True,
        "locked": False,
        "points": 3,
    }
    notebook["cells"].append(
        {"cell_type": "markdown", "id": "why", "source": "", "metadata": {"nbgrader": marks}}
    )
    source.write_text(json.dumps(notebook))
    own = cell(notebook, "grade_double") | {"source": "assert True"}
    source.with_name("own.ipynb").write_text(json.dumps(notebook | {"cells": [own]}))
    with pytest.MonkeyPatch.context() as patch, contextlib.chdir(folder):
        patch.setenv("PATH", environment(folder)["PATH"])
        GenerateAssignment(coursedir=CourseDirectory(root=str(folder), assignment_id="hw1")).start()
    with gradebook(folder) as book:
        book.update_or_create_assignment("hw1", duedate=DUE)
    return folder


@pytest.fixture
def course(prepared, tmp_path, monkeypatch):
    for name, value in environment(tmp_path).items():
        monkeypatch.setenv(name, value)
    return shutil.copytree(prepared, tmp_path / "a [course]")


def scores(course, database="gradebook.db"):
    with gradebook(course, database) as book:
        return {
            one.student_id: one.score - one.late_submission_penalty
            for one in book.assignment_submissions("hw1")
        }


def page(course, student):
    return (course / "feedback" / student / "hw1" / "hw1.html").read_text("utf-8")


def test_an_untidy_class_is_graded_to_the_end(course, monkeypatch):
    monkeypatch.setattr("grader.interop.nbgrader.autograde.STUDENTS_PER_TRANSACTION", 3)
    copied = released(course, gauss_solve=RIGHT)
    copied["cells"].append(cell(released(course), "answer_gauss_solve"))
    hand_in(course, "copied", copied)
    loop = "def double(x):\n    while True:\n        pass\n"
    hand_in(course, "loop", released(course, gauss_solve=RIGHT, double=loop))
    forged = released(course)
    result = {"output_type": "execute_result", "data": {"text/plain": "10.0"}}
    cell(forged, "grade_double").update(source="10.0", outputs=[result])
    cell(forged, "grade_gauss_solve")["metadata"]["tags"] = ["skip-execution"]
    hand_in(course, "forged", forged)
    deleted = released(course, gauss_solve=RIGHT, double=doubling("2 * x"))
    deleted["cells"].remove(cell(deleted, "grade_double"))
    hand_in(course, "0012", deleted, time="yesterday-ish")
    files = {"renamed/hw1/hw1 (2).ipynb": json.dumps(deleted).encode("utf-16"), "pdf/hw1/hw1.ipynb": PDF}
    write_files(course / "submitted", files | {"empty/hw1/timestamp.txt": LATE, "other/hw2/hw2.ipynb": "{}"})

    result = fast_autograde(course, "--jobs", 1)
    assert result.exit_code == 0
    expected = {"copied": 10, "loop": 10, "forged": 0, "0012": 20, "renamed": 20, "pdf": 0, "empty": 0}
    assert scores(course) == expected
    for remark in ("0012: timestamp.txt", "pdf: hw1.ipynb: It is a PDF", "renamed: hw1.ipynb: It is missing"):
        assert remark in result.stdout
    assert "grade_double in own.ipynb is not PivotLab's" in result.stdout
    assert "10 of 23" in page(course, "loop")
    assert (course / "feedback/loop/hw1/submission_secret.txt").read_text() == "loop"


def test_manual_grades_extensions_and_penalties_survive_another_run(course):
    write_files(course, {"nbgrader_config.py": PER_HOUR})
    for student in ("ada", "bo"):
        hand_in(course, student, released(course, gauss_solve=RIGHT), "2026-12-01 13:30:00 +0100")
    fast_autograde(course, "--jobs", 1)
    assert scores(course) == {"ada": 9, "bo": 9}
    with gradebook(course) as book:
        book.grant_extension("hw1", "bo", hours=1)
        for name, points in {"why": 2, "grade_double": 4}.items():
            mark = book.find_grade(name, "hw1", "hw1", "ada")
            mark.manual_score, mark.needs_manual_grade = points, False
        book.find_comment("why", "hw1", "hw1", "ada").manual_comment = "<b>Neat</b>"
        book.db.commit()
    fast_autograde(course, "--jobs", 1)
    assert scores(course) == {"ada": 15, "bo": 10}
    assert "15 of 23. That is after a late penalty of 1." in page(course, "ada")
    assert "&lt;b&gt;Neat" in page(course, "ada")
    with gradebook(course) as book:
        assert [
            book.find_submission_notebook("hw1", "hw1", one).needs_manual_grade for one in ("ada", "bo")
        ] == [False, True]

    hand_in(course, "ada", released(course), "2026-12-02 12:00:00 UTC")
    hand_in(course, "bo", released(course))
    fast_autograde(course, "--jobs", 1, "--student", "ada")
    assert scores(course) == {"ada": 0, "bo": 10}  # the penalty takes no more than there is
    with gradebook(course) as book:
        assert book.find_submission("hw1", "ada").score == 6
        assert book.find_submission_notebook("hw1", "hw1", "ada").needs_manual_grade


def test_a_fault_of_ours_is_no_score(course):
    hand_in(course, "ada", released(course, double=doubling("x")))
    fast_autograde(course, "--jobs", 1)
    hand_in(course, "ada", released(course, gauss_solve=RIGHT, double=doubling("'fault'")), LATE)
    result = fast_autograde(course, "--jobs", 1)
    assert (result.exit_code, "ada, double" in result.stdout) == (1, True)
    with gradebook(course) as book:
        failed, graded = (
            book.find_grade(f"grade_{one}", "hw1", "hw1", "ada") for one in ("double", "gauss_solve")
        )
        assert (failed.auto_score, failed.needs_manual_grade, graded.auto_score) == (None, True, 10)
    assert "Points in the gradebook" not in page(course, "ada")


def test_the_settings_of_the_course_hold(course):
    config = """
c.CourseDirectory.directory_structure = "{nbgrader_step}/{assignment_id}/{student_id}"
c.CourseDirectory.submitted_directory = "in"
c.CourseDirectory.feedback_directory = "out"
c.CourseDirectory.db_url = "sqlite:///marks.db"
c.CourseDirectory.student_id_exclude = "tutor"
c.Autograde.create_student = False
"""
    with gradebook(course) as book:
        for student in ("ada", "tutor"):
            book.add_student(student)
    (course / "gradebook.db").rename(course / "marks.db")
    notebook = json.dumps(released(course, gauss_solve=RIGHT))
    files = {f"in/hw1/{student}/hw1.ipynb": notebook for student in ("ada", "tutor", "stranger")}
    write_files(course, files | {"nbgrader_config.py": config})
    assert "stranger: Not graded" in fast_autograde(course, "--jobs", 1).stdout
    assert scores(course, "marks.db") == {"ada": 10}
    assert (course / "out/hw1/ada/hw1.html").exists()


def test_a_larger_class_takes_no_more_statements(course):
    statements = []

    def count(connection, cursor, statement, *details):
        statements.append(statement)

    def cost(students):
        for student in students:
            hand_in(course, student, released(course))
        statements.clear()
        fast_autograde(course, "--jobs", 1)
        return len(statements)

    sa.event.listen(sa.Engine, "before_cursor_execute", count)
    try:
        cost(["first"])
        assert 0 < cost("cdefghijkl") <= cost("ab")
    finally:
        sa.event.remove(sa.Engine, "before_cursor_execute", count)


@pytest.mark.parametrize(
    ("files", "arguments", "cause"),
    [
        ({}, "autograde hw1", "Nothing was handed in"),
        ({}, "autograde hw2", "no assignment 'hw2'"),
        ({"gradebook.db": PDF * 100}, "autograde hw1", "database cannot be used"),
        (
            {"nbgrader_config.py": "c.CourseDirectory.root = rot"},
            "autograde hw1",
            "name 'rot' is not defined",
        ),
        ({}, "generate ../hw2 gauss_solve", "cannot name an assignment"),
        ({}, "generate hw2 gauss_solve --points nan", "above 0"),
        ({}, "generate hw2 gaus_solve", "Did you mean gauss_solve"),
    ],
)
def test_a_wrong_call_names_its_cause(course, files, arguments, cause):
    write_files(course, files)
    result = pivotlab("nbgrader", *arguments.split(), "--course-dir", course)
    assert result.exit_code == 2
    assert cause in result.stderr


def test_without_nbgrader_one_line_says_how_to_get_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "nbgrader", None)
    for arguments in ("autograde hw1", "generate hw1 gauss_solve"):
        result = pivotlab("nbgrader", *arguments.split(), "--course-dir", tmp_path)
        assert (
            result.stderr
            == "Error: This needs nbgrader. In PivotLab's folder, run: pip install '.[nbgrader]'\n"
        )


def test_every_exercise_makes_a_valid_source_notebook(tmp_path):
    import nbformat
    from nbgrader.nbgraderformat import MetadataValidator
    from nbgrader.preprocessors import ClearSolutions

    catalogue = load_catalogue()
    pivotlab("nbgrader", "generate", "all", *catalogue.by_id, "--course-dir", tmp_path)
    notebook = nbformat.read(tmp_path / "source/all/all.ipynb", 4)
    nbformat.validate(notebook)
    MetadataValidator().validate_nb(notebook)
    ClearSolutions().preprocess(notebook, {})
    for exercise in catalogue:
        stub = Source.from_text(cell(notebook, f"answer_{exercise.id}").source)
        assert (answered(stub, catalogue), attempts(stub, exercise)) == ([exercise], False)


def test_a_hidden_test_follows_a_new_name_and_new_points(course, monkeypatch):
    notebook = json.loads((course / "source/hw1/hw1.ipynb").read_bytes())
    graded = cell(notebook, "grade_double")
    graded["metadata"]["nbgrader"]["points"] = 2.5
    test = read_hidden_test("".join(graded["source"]))
    cell(notebook, "answer_double")["source"] = doubling("2 * x")
    notebook["cells"].append(graded | {"metadata": {"nbgrader": {"points": 100}}})
    monkeypatch.chdir(write_files(course / "running", {"week 1.ipynb": json.dumps(notebook)}))
    assert grade_cell(test)["points"] == 2.5
    with pytest.raises(UserError, match="No saved notebook"):
        grade_cell(HiddenTest("double", test.seed + 1, test.pack))


def test_hidden_tests_read_back_and_edits_are_refused():
    test = HiddenTest("double", 7, "C:\\it's\\packs")
    assert read_hidden_test(test.code) == test
    assert read_hidden_test("assert award('lu', seed=1)") is None
    for edited in (test.code.replace("7", "'7'"), f"{test.code}\n10.0", test.code.replace("seed", "sed")):
        with pytest.raises(UserError, match="was edited"):
            read_hidden_test(edited)
    assert points_for(1, 2 / 3) == 2 / 3
    assert points_for(0.9999, 0.0000008) <= 0.0000008
