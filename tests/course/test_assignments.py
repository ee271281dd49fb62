from datetime import UTC, datetime

import pytest

from grader.course.assignment_files import format_assignments, read_assignments
from grader.course.assignments import (
    delete_assignment,
    extend,
    get_assignment,
    list_assignments,
    list_extensions,
    save_assignments,
)
from grader.course.corrections import change_log
from grader.course.errors import CourseError
from grader.course.policy import Extension
from tests.course.helpers import BERLIN, DAY, DUE, assign, scored

FILE = """
[[assignment]]
id = "HW1"
title = "Élimination"
description = "Two\\nlines"
opens = 2026-03-16
due = 2026-03-27 18:00:00
closes = "2026-10-25 02:30+01:00"
late_penalty = 12.5
attempts = 3
counts = "Last"
feedback = "groups"
release_answers = true
points = { Gauss_Solve = 7.5 }

[[assignment]]
id = "hw2"
due = 2026-04-03
points = { gauss_solve = 1 }
"""


def load(course, teacher, text, **options):
    return save_assignments(course, teacher, read_assignments(text.encode(), BERLIN), **options)


def test_a_file_survives_the_store_and_an_export(course, teacher):
    first, second = saved = load(course, teacher, FILE)
    assert (first.id, first.points, first.counts) == ("hw1", {"gauss_solve": 7.5}, "last")
    assert first.opens == datetime(2026, 3, 15, 23, tzinfo=UTC)
    assert second.due == datetime(2026, 4, 3, 21, 59, tzinfo=UTC)
    exported = format_assignments(list_assignments(course, teacher), BERLIN)
    assert read_assignments(exported.encode("utf-16"), BERLIN) == saved


def test_shifting_keeps_the_time_on_the_clock():
    shifted = read_assignments(FILE.encode(), BERLIN, shift_days=7)[0]
    assert shifted.due == datetime(2026, 4, 3, 18, tzinfo=BERLIN)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("attempts", "atempts", "Did you mean attempts"),
        ("attempts = 3", "attempts = true", "whole number"),
        ("attempts = 3", "attempts = 0", "from 1 to 1000"),
        ("12.5", "0.1", "per cent"),
        ("12.5", "nan", "per cent"),
        ("gauss_solve = 1", "gaus_solve = 1", "Did you mean gauss_solve"),
        ("gauss_solve = 1", "gauss_solve = 'ten'", "should be a number"),
        ("gauss_solve = 1", "", "at least one"),
        ("2026-03-16", "2026-04-16", "open before"),
        ("2026-10-25 02:30+01:00", "2026-03-20", "cannot close before"),
        ("2026-04-03", "2026-03-29 02:30:00", "does not exist"),
        ("due = 2026-04-03", "", "due is missing"),
        ('"groups"', '"some"', "one of full, groups, score, none"),
        ('"hw2"', '"hw1"', "twice"),
        ('"hw2"', '"../hw2"', "An id is"),
        ('"hw2"', "hw2", "line 17"),
    ],
)
def test_a_faulty_file_names_the_cause_and_stores_nothing(course, teacher, old, new, cause):
    with pytest.raises(CourseError, match=cause):
        load(course, teacher, FILE.replace(old, new))
    assert list_assignments(course, teacher) == []


def test_replacing_an_assignment_is_deliberate_and_logged(course, teacher):
    load(course, teacher, FILE)
    with pytest.raises(CourseError, match="already"):
        load(course, teacher, FILE)
    load(course, teacher, FILE.replace("12.5", "20"), update=True)
    log = change_log(course, teacher)[["actor", "assignment", "comment"]]
    assert log.to_numpy().tolist() == [["teacher", "hw1", "late_penalty: 12.5 → 20"]]


def test_an_extension_is_for_one_student_and_can_be_removed(course, teacher, ada, bo):
    assign(course, attempts=2)
    extension = Extension(DUE + DAY, extra_attempts=1)
    extend(course, teacher, "hw1", "ADA", extension)
    hers, his = (get_assignment(course, student, "hw1") for student in (ada, bo))
    assert (hers.closing, hers.attempts, his.closing, his.attempts) == (DUE + DAY, 3, DUE, 2)
    with pytest.raises(CourseError, match="before the class's due time"):
        extend(course, teacher, "hw1", "ada", Extension(DUE - DAY))
    assert list_extensions(course, teacher, "hw1") == {"ada": extension}
    extend(course, teacher, "hw1", "ada", None)
    assert get_assignment(course, ada, "hw1") == his


def test_only_an_assignment_without_students_work_can_be_deleted(course, teacher, ada):
    assign(course)
    assign(course, "trial")
    scored(course, ada, 1)
    scored(course, teacher, 1, "trial")
    delete_assignment(course, teacher, "trial")
    with pytest.raises(CourseError, match="cannot be deleted"):
        delete_assignment(course, teacher, "hw1")
    assert [assignment.id for assignment in list_assignments(course, teacher)] == ["hw1"]
