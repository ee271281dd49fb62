"""A PostgreSQL and a Redis of the tests' own, on loopback."""

import itertools
import os
import shutil
import signal
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.course.helpers import wait_until

PASSWORD = "sample-pass%40word"  # as a URL spells it
_SHARED = pytest.StashKey()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def shared_postgres(config):
    """One server for all the tests of this process."""
    if _SHARED not in config.stash:
        pytest.importorskip("psycopg", reason="needs the cluster extra")
        found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")) or [shutil.which("initdb")]
        if not found[-1]:
            pytest.skip("needs PostgreSQL's programs (Debian: postgresql)")
        server = Postgres(Path(found[-1]).resolve().parent)
        config.add_cleanup(server.stop)
        server.start()
        config.stash[_SHARED] = server
    return config.stash[_SHARED]


class Postgres:
    def __init__(self, programs):
        self.programs, self.port, self.process = programs, free_port(), None
        # Not under pytest's folders, which only their owner can enter: PostgreSQL will not run as root.
        self.folder = Path(tempfile.mkdtemp(prefix="pivotlab-postgres-"))
        self._numbers = itertools.count()

    def start(self):
        options = {"cwd": self.folder, "stdout": subprocess.DEVNULL}
        (self.folder / "password").write_text(PASSWORD.replace("%40", "@"))
        if os.geteuid() == 0:
            options["user"] = "nobody"
            for path in (self.folder, self.folder / "password"):
                shutil.chown(path, "nobody")
        initdb = "-D data -U owner --pwfile password -A md5 -E UTF8 --locale C --no-sync"
        subprocess.run([self.programs / "initdb", *initdb.split()], check=True, **options)
        settings = (
            "-D data -h 127.0.0.1 -c unix_socket_directories= -c fsync=off -c autovacuum=off -c jit=off"
        )
        with (self.folder / "log").open("w") as log:
            command = [self.programs / "postgres", "-p", str(self.port), *settings.split()]
            self.process = subprocess.Popen(command, stderr=log, **options)
        wait_until(self._answers)

    def stop(self):
        if self.process:
            self.process.send_signal(signal.SIGQUIT)
            self.process.wait()
        shutil.rmtree(self.folder)

    def url(self, database, user="owner"):
        return f"postgresql://{user}:{PASSWORD}@127.0.0.1:{self.port}/{database}"

    def run(self, *statements, database="postgres"):
        import psycopg

        with psycopg.connect(self.url(database), autocommit=True) as connection:
            for statement in statements:
                connection.execute(statement)

    def new_database(self, options=""):
        name = f"course{next(self._numbers)}"
        self.run(f"CREATE DATABASE {name} {options}")
        return name

    def emptied_url(self):
        """The same database each time, which costs far less than a new one."""
        self.run("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
        return self.url("postgres")

    def drop(self, name):
        self.run(f"DROP DATABASE {name} WITH (FORCE)")

    def _answers(self):
        assert self.process.poll() is None, (self.folder / "log").read_text()
        return "ready to accept connections" in (self.folder / "log").read_text()


class Redis:
    """It saves nothing, so killing it loses every message."""

    def __init__(self, folder):
        pytest.importorskip("celery", reason="needs the cluster extra")
        redis = pytest.importorskip("redis", reason="needs the cluster extra")
        if not shutil.which("redis-server"):
            pytest.skip("needs redis-server")
        self.folder, self.port = folder, free_port()
        self.url = f"redis://:{PASSWORD}@127.0.0.1:{self.port}/0"
        self.client = redis.Redis.from_url(self.url)

    def start(self):
        log = self.folder / "redis.log"
        log.write_text("")
        options = ["--port", str(self.port), "--bind", "127.0.0.1", "--save", "", "--logfile", log]
        password = PASSWORD.replace("%40", "@")
        self.process = subprocess.Popen(
            ["redis-server", *options, "--requirepass", password], cwd=self.folder
        )
        wait_until(lambda: self.process.poll() is not None or "Ready to accept" in log.read_text())
        assert self.process.poll() is None, log.read_text()

    def kill(self):
        self.client.close()
        self.process.kill()
        self.process.wait()
