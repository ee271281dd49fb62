"""From an LMS's archive to the file that it imports, through the commands, with and without a course."""

from datetime import UTC, datetime
from pathlib import Path

import pytest

from grader.course.access import OPERATOR
from grader.course.assignments import extend
from grader.course.corrections import override
from grader.course.folder import open_course
from grader.course.people import add_person, list_people, set_active
from grader.course.policy import Extension
from grader.course.submissions import get_submission, list_submissions
from grader.course.submitting import submit
from grader.grading import Source
from grader.interop.gradebooks import course_scores
from tests.cli.running import doubling, grades, pivotlab, pivotlab_process
from tests.course.helpers import DAY, GAUSS, assign, graded, grades_of
from tests.interop.lms_samples import CANVAS, SAMPLES, WORKSHEET, WORKSHEET_HEADER, lines
from tests.interop.samples import NO_PIVOTING, PDF, RIGHT, STUB, zipped

DUE = datetime(2026, 3, 4, 22, 59, tzinfo=UTC)
IN_COURSE = ("--course", "nla", "--assignment", "lab2")
each_lms = pytest.mark.parametrize("sample", SAMPLES.values(), ids=SAMPLES)


def grade(files, *options):
    Path("class.zip").write_bytes(zipped(files))
    return pivotlab("grade", "class.zip", "--jobs", 1, "--allow-unisolated", *options)


def saved(sample):
    Path(sample.name).write_bytes(sample.export)
    return Path(sample.name)


def imported(sample, folder="."):
    return Path(folder, sample.name.replace(".", "-import.")).read_bytes()


@pytest.fixture
def course(pack):
    assert pivotlab("init", "nla", "--time-zone", "Europe/Berlin", "--pack", pack).exit_code == 0
    with open_course(Path("nla"), allow_unisolated=True) as course:
        assign(course, "lab2", title="Lab 2", due=DUE, closes=DUE + 9999 * DAY, late_penalty=10)
        yield course


def enrol(sample):
    assert pivotlab("roster", "nla", saved(sample), "--yes", "--encoding", "cp1252").exit_code == 0


def points(course):
    return {student: (one.points, one.attempts) for (student, _), one in grades_of(course, "lab2").items()}


@each_lms
def test_an_archive_becomes_a_file_to_import(sample):
    export = saved(sample)
    at_once = grade(sample.archive, "--out", "out", "--gradebook", export, *sample.options)
    assert imported(sample, "out") == sample.imported
    next(Path("out").glob("*-import.*")).unlink()
    later = pivotlab("gradebook", export, "--results", "out", *sample.options)
    assert imported(sample, "out") == sample.imported
    assert export.read_bytes() == sample.export
    for result in (at_once, later):
        assert result.exit_code == 0 and "2 of 3 students" in result.stdout
        assert "zed" in result.stdout.partition("no row in the gradebook")[2].splitlines()[1].lower()
        assert "Young" in result.stdout.partition("but no score")[2].splitlines()[1]


@each_lms
def test_the_export_is_the_roster_and_the_archive_goes_through_the_course(sample, course):
    enrol(sample)
    options = sample.options if "--points" in sample.options else ()  # the title finds the column
    result = grade(sample.archive, *IN_COURSE, "--gradebook", sample.name, *options)
    assert result.exit_code == 0 and imported(sample) == sample.imported
    assert "zed" in result.stdout.partition("matched to no student")[2].splitlines()[1].lower()
    assert "Young" in result.stdout.partition("no work matched")[2].splitlines()[1]
    again = grade(sample.archive, *IN_COURSE, "--out", "out")
    assert "New submissions: 0." in again.stdout and len(grades(Path("out"))) == 3
    assert sorted(points(course).values()) == [(0, 1), (10, 1)]


def test_penalties_extensions_and_overrides_reach_the_gradebook(course):
    enrol(CANVAS)
    files = (
        "quillada_LATE_40117_9900231_a.py",
        "oneil_LATE_40118_9900232_a.py",
        "youngcy_40119_9900233_a.py",
    )
    assert "dated just after the due time" in grade(dict.fromkeys(files, RIGHT), *IN_COURSE).stdout
    extend(course, OPERATOR, "lab2", "goneil", Extension(DUE + DAY))
    override(course, OPERATOR, "lab2", "cyoung", GAUSS, 10 / 3, "Copied in part")
    result = pivotlab("gradebook", CANVAS.name, *IN_COURSE, "--out", "up.csv")
    scores = [line.rpartition(",")[2] for line in Path("up.csv").read_text("utf-8").splitlines()[2:]]
    assert scores == ["20.00", "18.00", "6.67"] and "from 7.00 to 6.67" in result.stdout


def test_an_archives_times_are_on_the_courses_clock_and_its_seeds_are_the_sites(course):
    ada, _ = (add_person(course, OPERATOR, name) for name in ("ada", "bo"))
    files = {
        "Lab_ada_attempt_2026-03-04-23-59-30_hw.py": NO_PIVOTING,
        "Lab_bo_attempt_2026-03-06-00-30-00_hw.py": RIGHT,
    }
    assert grade(files, *IN_COURSE, "--jobs", 2).exit_code == 0
    [recorded] = list_submissions(course, ada, "lab2")
    assert (recorded.late_days, points(course)["bo"]) == (0, (8, 1))
    on_site = graded(course, ada, Source.from_text(NO_PIVOTING), None)
    first, second = (get_submission(course, OPERATOR, number).report for number in (recorded.id, on_site))
    assert (first.seed, first.score) == (second.seed, second.score)


def test_the_worksheet_tells_namesakes_apart(course):
    rows = [f"Participant 550{n},Li Wei,li{n}@example.invalid,Submitted,,10.00,Yes,-,-" for n in (1, 2)]
    Path("sheet.csv").write_bytes(lines(WORKSHEET_HEADER, *rows))
    pivotlab("roster", "nla", "sheet.csv", "--yes")
    files = {"Li Wei_5501_assignsubmission_file/a.py": STUB, "Li Wei_5502_assignsubmission_file/a.py": RIGHT}
    assert "Several students have this name" in grade(files, *IN_COURSE).stderr and not points(course)
    assert grade(files, *IN_COURSE, "--gradebook", "sheet.csv").exit_code == 0
    assert points(course) == {"li1@example.invalid": (0, 1), "li2@example.invalid": (10, 1)}


def test_dropped_students_and_unreadable_work_are_listed_and_not_recorded(course):
    for name in ("ada", "bo", "cy"):
        add_person(course, OPERATOR, name)
    set_active(course, OPERATOR, "bo", False)
    result = grade({"ADA.py": RIGHT, "bo.py": RIGHT, "cy.pdf": PDF, "instructor.py": RIGHT}, *IN_COURSE)
    for told in ("bo: This student was dropped", "cy: cy.pdf: It is a PDF", "instructor: Nobody"):
        assert told in result.stdout
    assert "Students recorded: 1." in result.stdout and points(course) == {"ada": (10, 1)}


def test_one_name_picks_the_assignment_in_the_course_and_in_nbgraders_tree(course):
    add_person(course, OPERATOR, "ada")
    tree = {"submitted/ada/ps1/a.py": RIGHT, "submitted/ada/ps3/a.py": RIGHT}
    assert "only ps1, ps3" in grade(tree, *IN_COURSE).stderr
    grade(tree | {"submitted/ada/Lab2/a.py": NO_PIVOTING}, *IN_COURSE)
    assert 0 < points(course)["ada"][0] < 10
    grade(tree, *IN_COURSE, "--nbgrader-assignment", "ps3")
    assert points(course) == {"ada": (10, 2)}


def test_a_fault_of_ours_is_never_imported_as_a_score(course, pack):
    enrol(CANVAS)
    assign(course, "lab2", title="Lab 2", due=DUE, points={GAUSS: 10, "double": 10})
    right = RIGHT + doubling("2 * x")
    files = {"quillada_40117_9900231_a.py": right, "youngcy_40119_9900232_a.py": STUB}
    grade(files, *IN_COURSE)  # an earlier attempt, which must not go back in the new one's place
    files["youngcy_40119_9900232_a.py"] = RIGHT + doubling("'fault'")
    for options in (("--pack", pack, *CANVAS.options), IN_COURSE):
        result = grade(files, "--out", "out", "--gradebook", CANVAS.name, *options)
        assert result.exit_code == 1 and "grading failed or has not finished" in result.stdout
        assert imported(CANVAS, "out").splitlines()[2:] == CANVAS.imported.splitlines()[3:]
    for source in (("--results", "out", *CANVAS.options), IN_COURSE):
        assert pivotlab("gradebook", CANVAS.name, *source, "--out", "canvas-import.csv").exit_code == 1
        assert imported(CANVAS) == imported(CANVAS, "out")


def test_grading_again_mends_a_fault(course):
    add_person(course, OPERATOR, "ada")
    assign(course, "lab2", due=DUE, points={"double": 10})
    pack_file = Path("extras/double/suite.py")
    suite = pack_file.read_text()
    files = {"ada.py": doubling("'fault once'")}
    Path("class.zip").write_bytes(zipped(files))
    pack_file.write_text(suite.replace("stumbled.exists()", "False"))
    command = ("grade", "class.zip", *IN_COURSE, "--jobs", 1, "--allow-unisolated")
    assert pivotlab_process(*command).returncode == 1 and not points(course)
    pack_file.write_text(suite)
    assert pivotlab_process(*command).returncode == 0 and points(course) == {"ada": (10, 1)}
    assert course_scores(course, OPERATOR, "lab2")[0].fraction == 1


def test_work_that_waits_in_the_queue_holds_a_score_back(course):
    enrol(CANVAS)
    grade(CANVAS.archive, *IN_COURSE)
    for person in list_people(course, OPERATOR):
        submit(course, person, "lab2", GAUSS, Source.from_text(RIGHT))
    assert pivotlab("gradebook", CANVAS.name, *IN_COURSE).exit_code == 1
    assert b"goneil" not in imported(CANVAS) and b"aquill01" in imported(CANVAS)  # she has full marks


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("--gradebook", "canvas.csv"), "Several columns fit: 'Lab 1', 'Lab 2'"),
        (("--gradebook", "canvas.csv", "--column", "Lab"), "No column is named"),
        (("--gradebook", "worksheet.csv"), "No student was found"),
        (("--gradebook", "class.zip"), "not a workbook"),
        (("--gradebook", "nowhere.csv"), "No such file"),
        (("--points", 3), "go with --gradebook"),
        (("--course", "nla"), "needs --assignment"),
        ((*IN_COURSE, "--seed", 0), "takes no"),
        (("--assignment", "lab2"), "not an nbgrader tree"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_wrong_call_is_refused_before_anything_is_graded(options, cause):
    saved(CANVAS), saved(WORKSHEET)
    result = grade({"bergbo_40777_9900231_hw.py": RIGHT}, "--out", "out", *options)
    assert result.exit_code == 2 and cause in result.stderr and not Path("out").exists()


def test_another_assignments_archive_is_not_recorded_as_zeros(course):
    add_person(course, OPERATOR, "ada")
    assert "Is this the right batch?" in grade({"ada.py": doubling("2 * x")}, *IN_COURSE).stderr
    assert not points(course)


def test_no_input_is_ever_replaced():
    export = saved(WORKSHEET)
    grade(WORKSHEET.archive, "--out", "out")
    scores = Path("out/grades.csv").read_bytes()
    Path("link.csv").hardlink_to(export)
    for out in (export, "link.csv", "out/grades.csv", "course.db"):
        assert pivotlab("gradebook", export, "--results", "out", "--out", out).exit_code == 2
    assert (export.read_bytes(), Path("out/grades.csv").read_bytes()) == (WORKSHEET.export, scores)
    export.replace("out/grades.csv")
    assert "would replace" in grade(WORKSHEET.archive, "--out", "out", "--gradebook", "out/grades.csv").stderr


def test_an_exercise_that_a_batch_does_not_attempt_keeps_its_grade(course):
    assign(course, "lab2", points={GAUSS: 10, "double": 5}, due=DUE, counts="last")
    for student in ("ada", "bo"):
        add_person(course, OPERATOR, student, "Sample")
    grade({"ada.py": RIGHT}, *IN_COURSE)
    grade({"ada.py": doubling("2 * x")}, *IN_COURSE)
    grade({"ada.py": STUB, "bo.py": RIGHT}, *IN_COURSE)
    recorded = {key: (one.points, one.attempts) for key, one in grades_of(course, "lab2").items()}
    assert recorded == {("ada", GAUSS): (10, 1), ("ada", "double"): (5, 1), ("bo", GAUSS): (10, 1)}
