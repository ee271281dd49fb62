from datetime import timedelta

import pytest
import sqlalchemy as sa

from grader.course import demo, schema
from grader.course.accounts import signed_in
from grader.course.demo import enter_sample_course, is_sample_course, prepare_sample_course
from grader.course.errors import CourseError, NotAllowedError
from grader.course.folder import open_course
from grader.course.insight import class_insight
from grader.course.people import add_person, list_people
from grader.course.progress import course_progress
from grader.course.queue_status import queue_status
from tests.course.helpers import grades_of


def test_the_sample_class_is_graded_and_only_its_course_has_one_click_entry(tmp_path, course, teacher):
    said = []
    prepare_sample_course(tmp_path / "sample", said.append)
    assert len(said) == 13
    prepare_sample_course(tmp_path / "sample", pytest.fail)  # it is not made again
    with open_course(tmp_path / "sample") as sample:
        instructor, student = (
            signed_in(sample, enter_sample_course(sample, role)) for role in ("instructor", "student")
        )
        assert (instructor.role, student.role) == ("instructor", "student")
        assert all("Sample" in person.name for person in list_people(sample, instructor))
        assert [one.phase for one in course_progress(sample, student)] == ["closed", "open", "open"]
        assert queue_status(sample, instructor).waiting == 0
        insight = class_insight(sample, instructor)
        assert insight.mistakes["students"].max() > 1
        assert "sample-07" in set(insight.stuck["student"])
        assert max(grade.late_days for grade in grades_of(sample, "hw1").values()) == 2
        with sample.transaction() as db:
            seal = db.scalar(sa.select(schema.course.c.sample_seal))

    add_person(course, teacher, instructor.id, role="instructor")
    for copied in (None, seal):
        with course.transaction(write=True) as db:
            db.execute(schema.course.update().values(sample_seal=copied))
        assert not is_sample_course(course)
        with pytest.raises(NotAllowedError):
            enter_sample_course(course, "instructor")


def test_only_a_sample_course_that_has_aged_is_replaced(tmp_path, course, monkeypatch):
    with pytest.raises(CourseError, match="holds a real course"):
        prepare_sample_course(course.folder, print, fresh=True)
    assert (course.folder / "course.toml").exists()

    monkeypatch.setattr(demo, "_work_through", lambda *_: None)  # the test above grades the class
    prepare_sample_course(tmp_path / "sample", print)
    with open_course(tmp_path / "sample") as old, old.transaction(write=True) as db:
        db.execute(schema.course.update().values(created_at=old.now() - timedelta(days=3)))
    prepare_sample_course(tmp_path / "sample", print)
    with open_course(tmp_path / "sample") as new:
        assert new.secret != old.secret
