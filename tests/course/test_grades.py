import csv
import io
from dataclasses import replace
from datetime import datetime

import openpyxl
import pandas as pd
import pytest
import sqlalchemy as sa

from grader.course import queue
from grader.course.assignments import extend
from grader.course.batches import BatchRecord, BatchResult, record_batch
from grader.course.corrections import GradeChange, apply_regrade, change_log, override, preview_regrade
from grader.course.errors import CourseError
from grader.course.gradebook import gradebook
from grader.course.insight import class_insight
from grader.course.people import add_person, set_active
from grader.course.policy import Extension
from grader.course.progress import assignment_progress
from grader.course.spreadsheets import to_csv, to_xlsx
from grader.course.submissions import get_submission
from grader.course.submitting import submit
from grader.grading import Report
from tests.course.helpers import DAY, DUE, GAUSS, assign, grades_of, right, scored


def cells(table, *columns):
    return [[None if pd.isna(value) else value for value in row] for row in table[list(columns)].to_numpy()]


def test_totals_follow_the_policy_for_each_student(course, teacher, ada, bo, clock):
    assign(course, closes=DUE + 3 * DAY, late_penalty=10)
    assign(course, "hw2", points={GAUSS: 4}, counts="last")
    add_person(course, teacher, "idle")
    scored(course, add_person(course, teacher, "gone"), 1)
    set_active(course, teacher, "gone", False)
    for who, score, name in [(teacher, 1, "hw1"), (ada, 0.5, "hw1"), (ada, 1, "hw2"), (ada, 0.25, "hw2")]:
        scored(course, who, score, name)
    clock.time = DUE + 1.5 * DAY
    counted = [scored(course, student, 1) for student in (bo, ada)]
    extend(course, teacher, "hw1", bo.id, Extension(DUE + DAY))
    assert cells(gradebook(course, teacher), "student", "hw1", "hw2", "total") == [
        [bo.id, 9, None, 9],
        ["ada", 8, 1, 9],
        ["idle", None, None, 0],
    ]
    assert cells(gradebook(course, teacher, "HW2"), GAUSS, "total") == [[None, 0], [1, 1], [None, 0]]
    details = {
        key: (one.attempts, one.late_days, one.submission) for key, one in grades_of(course, "hw1").items()
    }
    assert details == {(bo.id, GAUSS): (1, 1, counted[0]), ("ada", GAUSS): (2, 2, counted[1])}
    assert assignment_progress(course, ada, "hw1").points == 8


def test_an_empty_course_has_empty_tables(course, teacher):
    assert list(gradebook(course, teacher)) == ["student", "name", "email", "section", "total"]
    assign(course)
    for table in (*vars(class_insight(course, teacher)).values(), change_log(course, teacher)):
        assert table.empty
        assert len(to_csv(table).splitlines()) == 1


def test_gradebook_and_insight_read_no_source_or_report(course, teacher, ada):
    assign(course)
    scored(course, ada, 1)
    statements = []
    sa.event.listen(course.engine, "before_cursor_execute", lambda *call: statements.append(call[2]))
    gradebook(course, teacher)
    class_insight(course, teacher)
    assert "FROM submissions" in "".join(statements)
    assert "contents" not in "".join(statements)


def test_text_stays_text_in_spreadsheets(course, teacher, bo):
    assign(course)
    scored(course, bo, 0.75)
    names = ["=1+1", "+SUM(A1)", "-2", "@cmd", 'Lee, "Jr."', "Gáspár", "#N/A"]
    for number, name in enumerate(names[1:]):
        add_person(course, teacher, f"s{number}", name)
    table = gradebook(course, teacher)
    rows = list(csv.reader(io.StringIO(to_csv(table).decode("utf-8-sig"))))
    assert rows[1] == ["0012345", "'=1+1", "", "", "7.5", "7.5"]
    assert [row[1] for row in rows[1:]] == [f"'{name}" for name in names[:4]] + names[4:]
    sheet = openpyxl.load_workbook(io.BytesIO(to_xlsx(table))).active
    assert [(cell.value, cell.data_type) for cell in sheet["B"][1:]] == [(name, "s") for name in names]
    assert (sheet["A2"].value, sheet["F2"].value, sheet["E3"].value) == ("0012345", 7.5, None)


def test_an_override_needs_a_comment_outlasts_new_work_and_is_logged(course, teacher, ada):
    assign(course)
    for points, comment, cause in [
        (7, " ", "comment is empty"),
        (70, "Typo", "from 0 to 10"),
        (None, "", "no override"),
    ]:
        with pytest.raises(CourseError, match=cause):
            override(course, teacher, "hw1", "ada", GAUSS, points, comment)
    override(course, teacher, "hw1", "ada", GAUSS, 0, "Copied")
    scored(course, ada, 0.9)
    (item,) = assignment_progress(course, ada, "hw1").items
    assert (item.points, item.comment) == (0, "Copied")
    override(course, teacher, "hw1", "ada", GAUSS, None, "")
    assert gradebook(course, teacher)["total"].tolist() == [9]
    assert cells(change_log(course, teacher), "actor", "action", "student", "before", "after") == [
        ["teacher", "override removed", "ada", 0, 9],
        ["teacher", "override", "ada", None, 0],
    ]


def test_a_regrade_is_previewed_then_stored_and_overrides_stay(course, teacher, ada, bo):
    assign(course)
    by_a_faulty_suite = Report(GAUSS, 0.5, 77, 0, True, (), mistake="none_really")
    numbers = [submit(course, student, "hw1", GAUSS, right()) for student in (ada, bo)]
    for number in numbers:
        queue.finish(course, number, by_a_faulty_suite)
    override(course, teacher, "hw1", bo.id, GAUSS, 7, "Agreed")
    steps = []
    preview = preview_regrade(course, teacher, "hw1", progress=lambda *step: steps.append(step))
    assert preview.changes == (
        GradeChange(bo.id, bo.name, GAUSS, 5, 10, 7),
        GradeChange("ada", ada.name, GAUSS, 5, 10, None),
    )
    assert (gradebook(course, teacher)["total"].tolist(), steps) == ([7, 5], [(1, 2), (2, 2)])
    assert apply_regrade(course, teacher, preview) == preview.changes
    assert apply_regrade(course, teacher, preview) == ()
    assert gradebook(course, teacher)["total"].tolist() == [7, 10]
    assert get_submission(course, ada, numbers[0]).report.seed == 77
    assert class_insight(course, teacher).mistakes.empty
    assert change_log(course, teacher)["action"].tolist() == ["regrade", "regrade", "override"]


def test_insight_counts_mistakes_by_student_and_finds_who_is_stuck(course, teacher, ada, bo, clock):
    assign(course)
    assign(course, "easy")
    scored(course, ada, 1, "easy")
    scored(course, teacher, 0, mistake="rare")
    for who, score, mistake in [
        (bo, 0, "common"),
        (bo, 1, None),
        (ada, 0.5, "common"),
        (ada, 0, "rare"),
        (ada, 0, "rare"),
    ]:
        last = scored(course, who, score, mistake=mistake)
    insight = class_insight(course, teacher)
    assert cells(insight.mistakes, "mistake", "students", "submissions") == [["common", 2, 2], ["rare", 1, 2]]
    assert cells(insight.exercises, "assignment", "solved", "mean_score", "first_score", "mean_attempts") == [
        ["hw1", 0.5, 0.75, 0.25, 2.5],
        ["easy", 1, 1, 1, 1],
    ]
    assert cells(insight.stuck, "student", "attempts", "diagnosis", "submission") == [
        ["ada", 3, "It has rare.", last]
    ]
    assert sorted(class_insight(course, teacher, "hw1").scores["score"]) == [0.5, 1]
    clock.time = DUE + DAY
    assert class_insight(course, teacher).stuck.empty


def test_a_batch_is_recorded_wholly_or_not_at_all_and_only_once(course, teacher, ada, bo, clock):
    assign(course, late_penalty=10)
    clock.time = DUE + 9 * DAY
    report = Report(GAUSS, 1, 1, 1, True, ())
    results = [
        BatchResult("ADA@example.invalid", right(), report),
        BatchResult(bo.id, right(), report, datetime(2026, 3, 23, 13, 0)),
        BatchResult("ada", right(), replace(report, exercise="lu")),
    ]
    with pytest.raises(CourseError, match="no student with the id stranger"):
        record_batch(course, teacher, "hw1", [*results, BatchResult("stranger", right(), report)])
    assert record_batch(course, teacher, "hw1", results) == BatchRecord(2, 0, 1)
    assert gradebook(course, teacher)["total"].tolist() == [9, 10]
    results[0] = replace(results[0], report=replace(report, score=0.5))
    assert record_batch(course, teacher, "hw1", results) == BatchRecord(0, 2, 0)
    assert sorted((one.points, one.attempts) for one in grades_of(course, "hw1").values()) == [(5, 1), (9, 1)]
