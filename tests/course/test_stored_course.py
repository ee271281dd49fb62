"""stored/0001 is a course of sample data as the first schema held it. It is never edited or made again."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from grader.course import accounts, queue
from grader.course.assignments import get_assignment, list_extensions
from grader.course.corrections import change_log
from grader.course.folder import open_course
from grader.course.gradebook import gradebook
from grader.course.policy import Assignment, Extension
from grader.course.submissions import get_submission
from grader.course.submitting import get_draft
from tests.course.helpers import BERLIN, DAY, DUE, GAUSS, START


@pytest.fixture
def stored(tmp_path):
    folder = shutil.copytree(Path(__file__).with_name("stored") / "0001", tmp_path / "stored")
    with closing(sqlite3.connect(folder / "course.db")) as db:
        db.executescript((folder / "course.sql").read_text("utf-8"))
    with open_course(folder, now=lambda: DUE + 2 * DAY, allow_unisolated=True) as course:
        yield course


def test_a_course_of_the_first_version_opens_whole(stored):
    assert (stored.title, stored.zone) == ("Stored sample", BERLIN)
    teacher = accounts.invited_person(stored, "sample-invitation")
    ada = accounts.signed_in(stored, "sample-cookie")
    assert ada == accounts.signed_in(stored, accounts.sign_in(stored, "ada", "sample password"))
    assert (ada.name, ada.section, ada.other_ids["student_id"]) == ("Gáspár Sample", "A", "0012345")

    points = {GAUSS: 10, "hand_inverse": 5}
    rules = (DUE, START, DUE + 3 * DAY, 10, 3, "best", "groups", True, "Sample data.")
    assert get_assignment(stored, teacher, "hw1") == Assignment("hw1", "Homework", points, *rules)
    assert list_extensions(stored, teacher, "hw1") == {"bo": Extension(DUE + DAY, None, 1)}
    assert change_log(stored, teacher)["action"].tolist() == ["override", "extension"]
    assert get_draft(stored, accounts.invite(stored, teacher, ["bo"])[0].person, GAUSS) == "# Gáspár's idea\n"

    wrong, by_hand, late, pending = (get_submission(stored, teacher, number) for number in (1, 2, 3, 4))
    assert wrong.source.text.endswith("return b\n")
    assert "gauss_solve(" in wrong.report.groups[0].failing_input
    assert (by_hand.marking.score, bool(by_hand.answers)) == (1, True)
    assert (late.report.passed, late.submission.late_days, pending.submission.status) == (True, 1, "queued")
    assert gradebook(stored, teacher)["total"].tolist() == [9 + 5, 2.5]
    queue.resume(stored)
    assert queue.grade_submission(stored, pending.submission.id)
    assert gradebook(stored, teacher)["total"].tolist() == [9 + 5, 10 + 2.5]
