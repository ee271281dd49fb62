import sys

import pytest

from grader.course.errors import CourseError
from grader.course.folder import read_settings
from grader.course.settings import parse_settings
from grader.course.urls import checked_url, without_password

HEAD = "title = 'Numerics'\ntime_zone = 'UTC'\n"


@pytest.mark.parametrize(
    "value",
    [
        "'postgresql://me:hush@hush@127.0.0.1/nla'",
        "'postgresql://me:hush/hush@127.0.0.1/nla'",
        "'postgresql://me:12#hush@127.0.0.1/nla'",
        "'postgresql://me:hush'",
        "'postgresql://127.0.0.1/nla?password=hush'",
        "'mysql://me:hush@127.0.0.1/nla'",
        "'host=127.0.0.1 password=hush'",
        "['postgresql://me:hush@127.0.0.1/nla']",
    ],
)
def test_a_faulty_url_is_refused_without_being_repeated(value):
    with pytest.raises(CourseError, match="database") as raised:
        parse_settings(f"{HEAD}database = {value}".encode())
    assert "hush" not in str(raised.value)


@pytest.mark.parametrize(
    ("kind", "url", "shown"),
    [
        (
            "database",
            " Postgres://me:hush@127.0.0.1:5/nla?sslmode=require",
            "postgres://me@127.0.0.1:5/nla?sslmode=require",
        ),
        ("database", "postgresql:///nla", "postgresql:///nla"),
        ("broker", "rediss://:hush%40@[::1]:6379/0", "rediss://[::1]:6379/0"),
    ],
)
def test_a_url_is_shown_without_its_password(kind, url, shown):
    assert without_password(checked_url(url, kind)) == shown
    assert "hush" not in repr(parse_settings(f"{HEAD}{kind} = '{url}'".encode()))


def test_variables_replace_the_files_urls_but_leave_a_self_contained_course_alone(
    course, confined, monkeypatch, run
):
    monkeypatch.setenv("PIVOTLAB_DATABASE", "postgresql://127.0.0.1/live")
    monkeypatch.setenv("PIVOTLAB_BROKER", "redis://127.0.0.1/1")
    assert read_settings(course.folder) == course.settings
    assert "PIVOTLAB_DATABASE is ignored" in run("doctor", course.folder)
    (course.folder / "course.toml").write_text(f"{HEAD}database = 'postgresql://127.0.0.1/other'")
    settings = read_settings(course.folder)
    assert (settings.database, settings.broker) == ("postgresql://127.0.0.1/live", "redis://127.0.0.1/1")


@pytest.mark.parametrize(
    ("setting", "module"),
    [("database = 'postgresql:///nla'", "psycopg"), ("broker = 'redis://127.0.0.1'", "celery")],
)
def test_a_missing_extra_is_named_in_one_line(one_machine, run, monkeypatch, setting, module):
    monkeypatch.setitem(sys.modules, module, None)
    (one_machine.course.folder / "course.toml").write_text(HEAD + setting)
    [line] = run("worker", one_machine.course.folder, status=2).splitlines()
    assert "needs the cluster extra" in line
