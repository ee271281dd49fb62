"""The server's pool in this process, with a real Redis and real Celery workers."""

import base64
import json
import logging
import shutil
import signal
import threading
from dataclasses import replace
from datetime import timedelta

import sqlalchemy as sa

from grader.course import broker, cluster_worker, queue, schema
from grader.course.access import OPERATOR
from grader.course.folder import open_course
from grader.course.pool import Pool
from grader.course.queue_status import queue_status
from grader.course.submissions import get_submission
from grader.course.submitting import submit
from grader.course.times import utc_now
from grader.grading import Source, model_answer
from grader.grading.scaffold import write_new_exercise
from tests.cluster.services import PASSWORD
from tests.cluster.sites import ITEM
from tests.course.helpers import GAUSS, new_code, right, wait_until


def messages(redis):
    keys = redis.client.keys(f"pivotlab:*:{broker.QUEUE}")
    return [
        json.loads(one)
        for key in keys
        if redis.client.type(key) == b"list"
        for one in redis.client.lrange(key, 0, -1)
    ]


def test_a_message_is_json_with_an_id_and_is_sent_again_when_lost(cluster, caplog):
    caplog.set_level(logging.INFO, "grader")
    [ada] = cluster.students(1)
    with Pool(cluster.course) as pool:
        number = submit(cluster.course, ada, None, ITEM, right(ITEM))
        wait_until(lambda: messages(cluster.redis))
        [message] = messages(cluster.redis)
        cluster.redis.client.flushall()
        wait_until(lambda: f"submission {number}: sent to the broker again" in caplog.text)
        assert (len(messages(cluster.redis)), pool.process_ids) == (1, [])
    assert message["content-type"] == "application/json"
    arguments, keywords, canvas = json.loads(base64.b64decode(message["body"]))
    assert (arguments, keywords, any(canvas.values())) == ([number], {}, False)


def test_submit_never_waits_for_a_frozen_broker(cluster, caplog, monkeypatch):
    senders, send = set(), broker.send
    monkeypatch.setattr(
        broker, "send", lambda *given: (senders.add(threading.current_thread()), send(*given))
    )
    monkeypatch.setattr(broker, "_PATIENCE_SECONDS", 1)
    [ada] = cluster.students(1)
    cluster.redis.process.send_signal(signal.SIGSTOP)
    with Pool(cluster.course):
        assert submit(cluster.course, ada, None, ITEM, right(ITEM))
        wait_until(lambda: "The broker failed (Timeout" in caplog.text)
        cluster.redis.process.send_signal(signal.SIGCONT)
        wait_until(lambda: messages(cluster.redis))
    assert len(senders) == 1
    assert threading.current_thread() not in senders
    assert PASSWORD[:11] not in caplog.text


def test_workers_grade_in_turn_and_by_the_databases_clock(cluster, caplog, monkeypatch):
    caplog.set_level(logging.INFO, "grader")
    ada, bo, cy = cluster.students(3)
    first, second, his, held = (
        submit(cluster.course, who, None, GAUSS, new_code()) for who in (ada, ada, bo, cy)
    )
    monkeypatch.setattr(queue, "LEASE", timedelta(minutes=30))
    monkeypatch.setattr(cluster_worker, "_SHIFT_SECONDS", 600)
    queue.claim(cluster.course, held, "of a live worker")
    for module in ("cluster_worker", "database"):
        monkeypatch.setattr(f"grader.course.{module}.utc_now", lambda: utc_now() + timedelta(hours=1))
    with replace(cluster.course, now=cluster_worker.utc_now) as fast:
        cluster_worker.grade_waiting(fast)
    graded = [int(line.split()[1].rstrip(":")) for line in caplog.messages if ": graded" in line]
    assert graded == [first, his, second]


def test_only_a_worker_with_the_right_suite_grades_and_the_doctor_names_the_other(cluster, tmp_path, run):
    write_new_exercise("residual", tmp_path / "old")
    suite = shutil.copytree(tmp_path / "old", tmp_path / "new") / "residual" / "suite.py"
    suite.write_text(
        f"{suite.read_text()}\nimport dataclasses\nsuite = dataclasses.replace(suite, version=2)\n"
    )
    settings = cluster.course.folder / "course.toml"
    settings.write_text(settings.read_text().replace("packs = []", "packs = ['../new']"))
    [ada] = cluster.students(1)
    assert "No worker answers" in run("doctor", cluster.course.folder, status=1)

    stale = cluster.start_worker(cluster.worker_folder("stale", [tmp_path / "old"]))
    with open_course(cluster.course.folder) as course, Pool(course):
        answer = Source.from_text(model_answer(course.catalogue.exercise("residual")))
        newer = submit(course, ada, None, "residual", answer)
        common = submit(course, ada, None, ITEM, right(ITEM))
        cluster.wait_for(f"submission {common}: graded, score 1")
        assert cluster.count(f"submission {newer}: left to other workers") == 1
        assert cluster.rows(sa.select(*schema.jobs.c["submission", "tries"])) == [(newer, 0)]
        assert "version 2 of its suite, but a worker has 1" in queue_status(course, OPERATOR).problems[0]

        folder = cluster.worker_folder("fresh", [tmp_path / "new"])
        fresh = cluster.start_worker(folder)
        cluster.wait_for(f"submission {newer}: graded, score 1")
        assert get_submission(course, ada, newer).report.suite_version == 2

        # A process that dies is replaced. Only this worker can grade the exercise.
        lease = next(line for line in cluster.log if f"submission {newer}: claimed" in line).split()[-1]
        [process] = [child for child in fresh.children() if child.pid == int(lease.split(":")[1])]
        process.kill()
        last = submit(course, ada, None, "residual", Source.from_text(f"{answer.text}\nagain = True"))
        cluster.wait_for(f"submission {last}: graded, score 1")

    lines = run("doctor", course.folder, status=1).splitlines()
    [failed] = [line for line in lines if line.startswith("FAILED")]
    assert f" {stale.pid}@" in failed
    assert failed.endswith("lacks this machine's version of residual.")
    stale.terminate()
    assert stale.wait(120) == 0
    assert f" {fresh.pid}@" in run("doctor", folder, env=cluster.worker_variables)
    assert not cluster.count(PASSWORD[:11])


def test_a_worker_refuses_to_run_unisolated_or_without_a_broker(one_machine, run):
    folder = one_machine.course.folder
    assert "can be confined" in run("worker", folder, status=2, env={"PIVOTLAB_SANDBOX": "portable"})
    assert "has no broker" in run("worker", folder, status=2)


def test_a_worker_leaves_another_schema_alone(cluster, run):
    with cluster.course.transaction(write=True) as db:
        db.execute(sa.text("UPDATE alembic_version SET version_num = '0000'"))
    for command, status in (("worker", 2), ("doctor", 1)):
        assert "has schema 0000" in run(
            command, cluster.worker_folder(), status=status, env=cluster.worker_variables
        )
