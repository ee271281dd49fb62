from dataclasses import replace

import pytest

from grader.course import doctor, queue
from grader.course.submitting import submit
from grader.course.times import utc_now
from grader.grading import Report
from grader.grading.scaffold import write_new_exercise
from tests.course.helpers import DAY, GAUSS, new_code

pytestmark = pytest.mark.usefixtures("confined")


def states(output):
    return [" ".join(line.split()[:2]) for line in output.splitlines() if not line.startswith(" ")]


def test_a_sound_course_passes_and_a_folder_without_one_is_a_wrong_call(course, run, tmp_path):
    assert states(run("doctor")) == ["ok sandbox"]
    assert states(run("doctor", course.folder)) == [
        f"ok {part}" for part in ("sandbox", "database", "broker", "workers", "queue")
    ]
    assert "is not a course" in run("doctor", tmp_path, status=2)


def test_a_sandbox_that_does_not_confine_or_passes_anything_fails(run, monkeypatch):
    assert "Landlock" in run("doctor", status=1, env={"PIVOTLAB_SANDBOX": "portable"})
    monkeypatch.setattr(doctor, "grade", lambda *_, **__: Report(GAUSS, 1, 1, 1, True, ()))
    assert "a wrong one 1" in run("doctor", status=1)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("course.db", b"not SQLite" * 99, "not a database"),
        ("course.db", b"", "holds no course"),
        ("secret.key", b"another", "another secret.key"),
        ("course.toml", b"title =", "not valid TOML"),
    ],
)
def test_damage_is_named(course, run, name, content, cause):
    course.close()
    (course.folder / name).write_bytes(content)
    assert cause in run("doctor", course.folder, status=1)


def test_a_suite_that_does_not_load_is_named(course, run):
    write_new_exercise("residual", course.folder / "own")
    (course.folder / "own" / "residual" / "suite.py").write_text("suite =")
    settings = course.folder / "course.toml"
    settings.write_text(settings.read_text().replace("packs = []", "packs = ['own']"))
    assert "do not load: residual." in run("doctor", course.folder, status=1)


def test_a_stalled_queue_and_given_up_work_are_named_and_can_be_mended(one_machine, run):
    yesterday = replace(one_machine.course, now=lambda: utc_now() - DAY)
    number = submit(yesterday, *one_machine.students(1), None, GAUSS, new_code())
    assert "Check that the server and its workers are running" in run("doctor", yesterday.folder, status=1)
    for n in range(queue.MAX_TRIES + 1):
        queue.claim(replace(yesterday, now=lambda n=n: utc_now() + n * DAY), number, "lost")
    assert "pivotlab retry" in run("doctor", yesterday.folder, status=1)
    assert "queued again: 1" in run("retry", yesterday.folder)
    assert queue.grade_submission(one_machine.course, number)
    run("doctor", yesterday.folder)


def test_a_dead_broker_a_wrong_clock_and_a_read_only_database_are_named(cluster, run, monkeypatch):
    folder = cluster.course.folder
    cluster.redis.kill()
    monkeypatch.setattr("grader.course.database.utc_now", lambda: utc_now() + DAY)
    output = run("doctor", folder, status=1)
    assert states(output) == ["ok sandbox", "ok database", "FAILED database", "FAILED broker", "ok queue"]
    assert ("NTP" in output, "Start Redis" in output) == (True, True)
    cluster.postgres.run(f"ALTER DATABASE {cluster.database} SET default_transaction_read_only = on")
    assert "read-only transaction" in run("doctor", folder, status=1)
