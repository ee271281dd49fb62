import os
import shutil
import threading
from dataclasses import replace

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from grader.course import accounts, database, schema
from grader.course.creation import create_course
from grader.course.errors import CourseError, StoreError
from grader.course.folder import back_up, open_course
from grader.course.gradebook import gradebook
from grader.course.people import add_person
from grader.course.settings import Settings
from grader.course.submissions import get_submission, list_submissions
from grader.course.submitting import get_draft, save_draft, submit
from grader.grading.catalogue import PACK_FILES
from tests.course.helpers import BERLIN, GAUSS, assign, new_code, scored, wait_until


def test_the_migrations_build_exactly_the_schema(course):
    with course.transaction() as db:
        assert database.stored_revision(db) == database.REVISION
        assert compare_metadata(MigrationContext.configure(db), schema.metadata) == []


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")
def test_a_courses_files_are_private(course):
    assert {path.stat().st_mode & 0o077 for path in (course.folder, *course.folder.iterdir())} == {0}


def test_a_course_is_never_written_over(course):
    with pytest.raises(CourseError, match="already holds a course"):
        create_course(course.folder, Settings("Other", BERLIN), "other")
    with pytest.raises(CourseError, match="already holds a course"):
        back_up(course, course.folder)
    with open_course(course.folder) as again:
        assert (again.title, again.secret) == ("Numerics", course.secret)


def test_a_failed_start_leaves_nothing_in_the_way(tmp_path):
    with pytest.raises(ValueError, match="not a folder"):
        create_course(tmp_path, Settings("Numerics", BERLIN, packs=("missing",)), "teacher")
    assert list(tmp_path.iterdir()) == []


def test_a_database_from_a_newer_version_is_refused(course):
    with course.transaction(write=True) as db:
        db.execute(sa.text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(CourseError, match="newer PivotLab"):
        open_course(course.folder)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("course.toml", None, "is not a course"),
        ("course.toml", b"title = 'x'\ntime_zone = 'Berlin'", "Did you mean Europe/Berlin"),
        ("secret.key", None, "secret.key is missing"),
        ("secret.key", b"another", "not this course's"),
        ("course.db", None, "course.db is missing"),
        ("course.db", b"", "holds no course"),
        ("course.db", b"not SQLite" * 99, "not a database"),
    ],
)
def test_a_damaged_folder_is_named_and_never_started_afresh(tmp_path, name, content, cause):
    create_course(tmp_path, Settings("Numerics", BERLIN), "teacher")
    (tmp_path / name).unlink()
    if content is not None:
        (tmp_path / name).write_bytes(content)
    with pytest.raises(CourseError, match=cause):
        open_course(tmp_path)


def test_a_database_that_refuses_writes_gives_a_clear_error_and_loses_nothing(course, ada):
    save_draft(course, ada, GAUSS, "so far")
    read_only = database.connect(course.engine.url)
    sqlite = read_only.dialect.name == "sqlite"
    statement = "PRAGMA query_only = ON" if sqlite else "SET TRANSACTION READ ONLY"
    sa.event.listen(read_only, "checkout", lambda connection, *_: connection.execute(statement))
    with replace(course, engine=read_only) as refusing, pytest.raises(StoreError, match="Nothing was saved"):
        submit(refusing, ada, None, GAUSS, new_code())
    assert (list_submissions(course, ada, None), get_draft(course, ada, GAUSS)) == ([], "so far")


def test_a_backup_taken_during_writes_opens_whole(course, teacher, first_invitation, ada, clock, tmp_path):
    assign(course)
    scored(course, ada, 0.5)
    done, acknowledged = threading.Event(), []

    def keep_submitting():
        while not done.is_set():
            student = add_person(course, teacher, f"s{len(acknowledged)}")
            acknowledged.append(submit(course, student, "hw1", GAUSS, new_code()))

    writer = threading.Thread(target=keep_submitting)
    writer.start()
    try:
        wait_until(lambda: acknowledged)
        before = list(acknowledged)
        back_up(course, tmp_path / "copy")
    finally:
        done.set()
        writer.join()
    course.close()
    shutil.rmtree(course.folder)
    with open_course(tmp_path / "copy", now=clock) as copy:
        assert gradebook(copy, teacher)["total"].sum() == 5
        assert all(get_submission(copy, teacher, number).source for number in before)
        assert accounts.invited_person(copy, first_invitation.token) == teacher
        assert submit(copy, ada, "hw1", GAUSS, new_code()) > max(before)


def test_a_backup_takes_the_packs_along(tmp_path):
    exercise = tmp_path / "own" / "trace"
    exercise.mkdir(parents=True)
    for name in PACK_FILES:
        (exercise / name).write_text("# The trace\n")
    create_course(tmp_path / "course", Settings("Numerics", BERLIN, packs=("../own",)), "teacher")
    with open_course(tmp_path / "course") as course:
        back_up(course, tmp_path / "copy")
    shutil.rmtree(tmp_path / "own")
    with open_course(tmp_path / "copy") as copy:
        assert copy.catalogue.exercise("trace").title == "The trace"
