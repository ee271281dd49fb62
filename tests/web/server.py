"""Runs the app as its users do: in a process of its own, on a free port."""

import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path

import psutil

CHECKOUT = Path(__file__).parents[2]
SERVE = [sys.executable, "-m", "grader.cli", "serve", "--no-browser", "--port"]
STREAMLIT_RUN = [sys.executable, "-m", "streamlit", "run", CHECKOUT / "streamlit_app.py", "--server.port"]


@dataclass(frozen=True)
class Server:
    process: subprocess.Popen
    port: int
    folder: Path

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    @property
    def output(self):
        return (self.folder / "server.log").read_text()

    def status(self, path, headers=None):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=60)
        try:
            connection.request("GET", path, headers=headers or {})
            return connection.getresponse().status
        finally:
            connection.close()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "The condition was never met."
        time.sleep(0.05)


def environment(folder, **extra):
    """Keeps the app away from the settings, the data and the browser of whoever runs the tests."""
    screen = ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
    kept = {name: value for name, value in os.environ.items() if name not in screen}
    return kept | {"HOME": str(folder), "PIVOTLAB_DATA_DIR": str(folder / "data")} | extra


@contextmanager
def running(command, folder, *, port=None, seconds=90, **variables):
    """Starts `command` in `folder`, with the port as its last argument, and waits until it answers."""
    port = port or free_port()
    with (folder / "server.log").open("w") as log:
        process = subprocess.Popen(
            [*command, str(port)],
            cwd=folder,
            env=environment(folder, **variables),
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=subprocess.STDOUT,
        )
    server = Server(process, port, folder)

    def answers():
        assert process.poll() is None, server.output
        with suppress(OSError):
            return server.status("/_stcore/health") == 200

    try:
        wait_until(answers, seconds)
        yield server
    finally:
        with suppress(psutil.NoSuchProcess):
            for child in psutil.Process(process.pid).children(recursive=True):
                with suppress(psutil.NoSuchProcess):
                    child.kill()
        process.kill()
        process.wait()
