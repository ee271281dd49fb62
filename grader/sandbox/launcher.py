"""Starts the processes that student code runs in: forked and confined, or plain where that is impossible."""

import atexit
import importlib.util
import os
import socket
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from grader.errors import GraderError

SERVER_PATIENCE = 120  # seconds; it answers within a millisecond unless the machine is swamped
_ONE_THREAD = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
# Python or its BLAS may not start without these. The sandbox forgets them before it runs anything.
_NEEDED_TO_START = ("LD_LIBRARY_PATH", "OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE", "SYSTEMROOT")


@dataclass(frozen=True)
class Isolation:
    isolated: bool
    reason: str  # what confines student code, or why nothing does


@dataclass(frozen=True)
class Child:
    """A fresh process that waits for a program. End it once, with `kill` or with `exit_code`."""

    pid: int
    pipe: socket.socket
    kill: Callable[[], None]
    # For a child that has closed its pipe: as in `subprocess`, or None if it had to be killed.
    exit_code: Callable[[], int | None]


class _ForkServer:
    """An interpreter with NumPy loaded. It never sees code or cases, so no child inherits another's."""

    def __init__(self) -> None:
        self.owner = os.getpid()
        self._lock = threading.Lock()
        self._isolation: Isolation | None = None
        self._control, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        self._control.settimeout(SERVER_PATIENCE)
        with theirs:
            self.process = _start_python("serve_forks", stdin=theirs, stderr=subprocess.PIPE, cwd="/")
        atexit.register(self.stop)

    def isolation(self) -> Isolation:
        with self._lock:
            if self._isolation is None:
                greeting = self._answer()
                self._isolation = Isolation(greeting.startswith("+"), greeting[1:])
            return self._isolation

    def start_child(self) -> Child:
        ours, theirs = socket.socketpair()
        with theirs:
            pid = int(self._ask("fork 0", theirs.fileno()))

        def kill() -> None:
            ours.close()
            with suppress(OSError):  # if the server is gone, so are its children
                self._control.send(f"kill {pid}".encode())

        def exit_code() -> int | None:
            ours.close()
            answer = self._ask(f"wait {pid}")
            return None if answer == "alive" else int(answer)

        return Child(pid, ours, kill, exit_code)

    def stop(self) -> None:
        if self.owner == os.getpid():
            self._control.close()
            self.process.kill()
            with self.process:  # waits for it, and closes its pipe
                atexit.unregister(self.stop)

    def _ask(self, request: str, *descriptors: int) -> str:
        with self._lock:
            with suppress(OSError):  # the missing answer reports it
                socket.send_fds(self._control, [request.encode()], descriptors)
            return self._answer()

    def _answer(self) -> str:
        with suppress(OSError):
            if answer := self._control.recv(4096):
                return answer.decode()
        self.process.kill()
        self.process.wait()
        errors = self.process.stderr
        last_words = errors.read().decode(errors="replace")[-500:] if errors and not errors.closed else ""
        raise GraderError(f"The sandbox's server stopped. {last_words}".strip())


_server: _ForkServer | None = None
_server_lock = threading.Lock()


def warm_up() -> None:
    """Starts the sandbox in the background, so that it is ready by the time it is needed."""
    if not _why_portable():
        _running_server()


def isolation() -> Isolation:
    """Whether student code is confined here. The sandbox has tested that on itself."""
    reason = _why_portable()
    return Isolation(False, reason) if reason else _running_server().isolation()


def start_child(isolated: bool) -> Child:
    try:
        if not isolated:
            return _start_plain_child()
        server = _running_server()
        if not server.isolation().isolated:
            raise GraderError(f"The sandbox can no longer confine code: {server.isolation().reason}")
        return server.start_child()
    except OSError as error:
        raise GraderError(f"The sandbox could not start a process: {error}") from error


def _why_portable() -> str | None:
    if os.environ.get("PIVOTLAB_SANDBOX", "").lower() == "portable":
        return "PIVOTLAB_SANDBOX=portable turns confinement off."
    return None if sys.platform == "linux" else "Confinement needs Linux, with Landlock and seccomp."


def _running_server() -> _ForkServer:
    global _server
    with _server_lock:
        if _server is None or _server.owner != os.getpid() or _server.process.poll() is not None:
            if _server is not None:
                _server.stop()
            _server = _ForkServer()
        return _server


def _start_plain_child() -> Child:
    ours, theirs = socket.socketpair()
    folder = tempfile.TemporaryDirectory(prefix="pivotlab-", ignore_cleanup_errors=True)
    options = {"stderr": subprocess.DEVNULL, "cwd": folder.name}
    if sys.platform == "win32":
        process = _start_python("serve_once", stdin=subprocess.PIPE, **options)
        assert process.stdin
        with process.stdin:
            process.stdin.write(theirs.share(process.pid))
    else:
        process = _start_python("serve_once", stdin=theirs, **options)
    theirs.close()

    def kill() -> None:
        ours.close()
        process.kill()
        process.wait()
        folder.cleanup()

    def exit_code() -> int | None:
        try:
            return process.wait(timeout=2)
        except subprocess.TimeoutExpired:
            return None
        finally:
            kill()

    return Child(process.pid, ours, kill, exit_code)


def _start_python(entry: str, **options: Any) -> "subprocess.Popen[bytes]":
    """A bare interpreter, told only where this package and the few that it needs lie."""
    folders = [str(Path(__file__).parents[2])]
    for name in ("numpy", "landlock", "pyseccomp"):
        if (spec := importlib.util.find_spec(name)) and spec.origin:
            folders.append(str(Path(spec.origin).parents[1 if spec.submodule_search_locations else 0]))
    code = (
        "import sys; standard = sys.path[:]; sys.path += sys.argv[1:]\n"
        f"from grader.sandbox.inside.main import {entry}; {entry}(standard)"
    )
    environment = {name: os.environ[name] for name in _NEEDED_TO_START if name in os.environ}
    environment |= dict.fromkeys(_ONE_THREAD, "1") | {"PYTHONHASHSEED": "0", "PYTHONUTF8": "1"}
    # On Windows a virtual environment's python.exe is a launcher, and we need the real process's id.
    python = getattr(sys, "_base_executable", sys.executable)
    return subprocess.Popen(
        [python, "-S", "-s", "-P", "-c", code, *dict.fromkeys(folders)],
        stdout=subprocess.DEVNULL,
        env=environment,
        start_new_session=True,  # Ctrl-C is for the grader; it must not look like the student's crash
        **options,
    )
