"""A course with its processes: a server and, in a cluster, a broker and workers."""

import os
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path

import psutil
import sqlalchemy as sa

from grader.course import schema
from grader.course.access import OPERATOR
from grader.course.creation import create_course
from grader.course.folder import open_course
from grader.course.people import add_person
from grader.course.settings import Settings
from grader.course.times import utc_now
from grader.course.urls import without_password
from tests.course.helpers import BERLIN, DAY, assign, wait_until

ITEM = "vector_norm"  # among the cheapest to grade
PIVOTLAB = [sys.executable, "-m", "grader.cli"]
# What docs/deployment.md grants to the workers' role.
GRANTS = (
    "GRANT SELECT ON alembic_version, course, submissions, contents, jobs TO {}",
    "GRANT UPDATE ON submissions, contents, jobs TO {}",
    "GRANT DELETE ON jobs TO {}",
)


class Site:
    def __init__(self, folder, postgres=None, redis=None):
        self.folder, self.postgres, self.redis = folder, postgres, redis
        self.log = []  # of every process
        self._processes = []
        self.database = postgres and postgres.new_database()
        urls = {"database": postgres.url(self.database), "broker": redis.url} if postgres else {}
        create_course(folder / "course", Settings("Numerics", BERLIN, **urls), "teacher")
        self.course = open_course(folder / "course")
        assign(self.course, points={ITEM: 10}, due=utc_now() + DAY)
        if postgres:
            role = f"{self.database}_worker"
            login = f"CREATE ROLE {role} LOGIN PASSWORD '{self.course.engine.url.password}'"
            postgres.run(login, *(grant.format(role) for grant in GRANTS), database=self.database)
            self.worker_variables = {
                "PIVOTLAB_DATABASE": postgres.url(self.database, role),
                "PIVOTLAB_BROKER": redis.url,
            }

    def students(self, count):
        return [add_person(self.course, OPERATOR, f"sample-{n}") for n in range(count)]

    def worker_folder(self, name="worker", packs=()):
        """All that a worker's machine has: no secret, and no password in a file."""
        folder = self.folder / name
        folder.mkdir(exist_ok=True)
        (folder / "course.toml").write_text(
            f"title = 'Numerics'\ntime_zone = 'UTC'\npacks = {list(map(str, packs))}\n"
            f"broker = '{without_password(self.redis.url)}'\n"
        )
        return folder

    def start_worker(self, folder=None):
        return self._start(
            [*PIVOTLAB, "worker", folder or self.worker_folder(), "--jobs", "1"], self.worker_variables
        )

    def start_server(self, port):
        return self._start(
            [sys.executable, "-P", Path(__file__).with_name("server.py"), self.course.folder, str(port)], {}
        )

    def wait_for(self, words, times=1):
        try:
            wait_until(lambda: self.count(words) >= times, 300)
        except AssertionError:
            raise AssertionError(f"The log never said {words!r}:\n{''.join(self.log[-60:])}") from None

    def count(self, words):
        return sum(words in line for line in self.log[:])

    def rows(self, query):
        with self.course.transaction() as db:
            return db.execute(query).all()

    def waiting(self):
        return self.rows(sa.select(sa.func.count()).select_from(schema.jobs))[0][0]

    def close(self):
        for process, reader in self._processes:
            if process.poll() is None:
                family = process.children(recursive=True)
                process.kill()
                for child in family:
                    with suppress(psutil.NoSuchProcess):
                        child.kill()
            process.wait()
            reader.join(30)
        self.course.close()
        if self.postgres:
            self.postgres.drop(self.database)

    def _start(self, command, variables):
        process = psutil.Popen(command, stderr=subprocess.PIPE, text=True, env=os.environ | variables)

        def read():
            with process.stderr as lines:
                for line in lines:
                    self.log.append(line)

        reader = threading.Thread(target=read, daemon=True)
        reader.start()
        self._processes.append((process, reader))
        return process
