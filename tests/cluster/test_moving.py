import threading

import pytest
import sqlalchemy as sa

from grader.course import database, schema
from grader.course.access import OPERATOR
from grader.course.accounts import invite
from grader.course.assignments import extend
from grader.course.corrections import override
from grader.course.errors import CourseError, StoreError
from grader.course.folder import back_up, open_course
from grader.course.moving import move_to_postgresql
from grader.course.people import add_person
from grader.course.policy import Extension
from grader.course.submissions import get_submission
from grader.course.submitting import save_draft, submit
from grader.course.times import utc_now
from tests.course.helpers import DAY, GAUSS, assign, new_code, scored, wait_until


@pytest.fixture
def url(postgres):
    return postgres.url(postgres.new_database())


def everything(course):
    with course.transaction() as db:
        return {t.name: sorted(map(repr, db.execute(t.select()))) for t in schema.metadata.sorted_tables}


def test_a_course_moves_whole_and_goes_on_counting(course, url, run, tmp_path):
    def use_every_table(course, name):
        student = add_person(course, OPERATOR, name, "Gáspár Sample")
        invite(course, OPERATOR, [name])
        extend(course, OPERATOR, "hw1", name, Extension(utc_now() + 2 * DAY))
        override(course, OPERATOR, "hw1", name, GAUSS, 1 / 3, "Sample data.")
        save_draft(course, student, GAUSS, "# λ")
        scored(course, student, 0.1)
        return submit(course, student, None, GAUSS, new_code())

    assign(course, due=utc_now() + DAY)
    last, before = use_every_table(course, "ada"), everything(course)
    assert all(before.values())
    settings = course.folder / "course.toml"
    settings.write_text(f"# Ada's comment\n{settings.read_text()}# with no end of line", "utf-16")
    variables = {"PIVOTLAB_DATABASE": url}
    assert " 2  submissions" in run("move", course.folder, env=variables)
    assert "Ada's comment" in settings.read_text("utf-8")
    assert "sample-pass" not in settings.read_text("utf-8")
    assert "no password supplied" in run("roster", course.folder, status=2)
    assert "in PostgreSQL already" in run("move", course.folder, status=2, env=variables)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PIVOTLAB_DATABASE", url)
        with open_course(course.folder) as moved:
            assert (moved.engine.dialect.name, everything(moved)) == ("postgresql", before)
            assert use_every_table(moved, "bo") == last + 2
            back_up(moved, tmp_path / "copy")
            with open_course(tmp_path / "copy") as copy:
                assert (copy.engine.dialect.name, everything(copy)) == ("sqlite", everything(moved))
    assert everything(course) == before


def test_a_server_that_is_still_writing_loses_nothing(course, url, run):
    acknowledged, refusals = [], []

    def keep_submitting():
        try:
            while True:
                student = add_person(course, OPERATOR, f"s{len(acknowledged)}")
                acknowledged.append(submit(course, student, None, GAUSS, new_code()))
                done.wait(0.02)
                assert not done.is_set()
        except StoreError as error:
            refusals.append(str(error))

    done, writer = threading.Event(), threading.Thread(target=keep_submitting)
    writer.start()
    try:
        wait_until(lambda: acknowledged)
        run("move", course.folder, url)
        writer.join(60)
    finally:
        done.set()
    assert "has moved to PostgreSQL" in refusals[0]
    with open_course(course.folder) as moved:
        assert all(get_submission(moved, OPERATOR, number).source for number in acknowledged)
        assert len(everything(moved)["submissions"]) == len(acknowledged)
    with pytest.raises(CourseError, match="was moved before"):
        move_to_postgresql(course, url, save_password=True)


@pytest.mark.parametrize("cause", ["is not empty", "is in LATIN1", "does not exist", "0 of 1 rows of tokens"])
def test_a_move_that_fails_changes_nothing(course, postgres, run, monkeypatch, cause):
    def lossy_copy(old, new, copy=database.copy_tables):
        copy(old, new)
        new.execute(schema.tokens.delete())

    name = postgres.new_database("ENCODING LATIN1 TEMPLATE template0" if "LATIN1" in cause else "")
    if "empty" in cause:
        postgres.run("CREATE TABLE theirs ()", database=name)
    if "rows" in cause:
        monkeypatch.setattr(database, "copy_tables", lossy_copy)
    assert cause in run(
        "move", course.folder, postgres.url("nowhere" if "exist" in cause else name), status=2
    )
    target = database.connect(postgres.url(name))
    assert set(sa.inspect(target).get_table_names()) <= {"theirs"}
    target.dispose()
    with open_course(course.folder) as again:
        assert again.settings.database is None
        add_person(again, OPERATOR, "ada")
