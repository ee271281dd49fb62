"""The two ways in: a server that forks a confined child on request, and a single plain child."""

import gc
import importlib
import importlib.machinery
import os
import signal
import socket
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

import numpy as np

from grader.sandbox.inside.session import Session
from grader.sandbox.outcome import MEMORY_BYTES

if sys.platform != "win32":
    import resource

BACKSTOP_CPU_SECONDS = 300  # matters only if the grader, which enforces the real limits, has died
# Loaded once here, or every child that uses them would pay for it.
_PRELOADED = ("cmath", "copy", "fractions", "numpy.random", "numpy.typing")


def serve_forks(standard_path: list[str]) -> None:
    control = socket.socket(fileno=os.dup(0))
    try:
        from grader.sandbox.inside.confinement import Confinement

        confinement = Confinement(standard_path)
        _prepare(standard_path)
        confinement.test_itself()
    except Exception as error:  # whatever the cause, the answer is the same: this machine cannot confine
        control.send(f"-Landlock or seccomp does not work here: {error}"[:1000].encode())
        control.recv(1)
        return
    control.send(b"+Student code is confined by Landlock, seccomp and resource limits.")
    _silence_standard_streams()
    _answer_requests(control, _new_session(), confinement.apply)


def serve_once(standard_path: list[str]) -> None:
    if sys.platform == "win32":
        pipe = socket.fromshare(sys.stdin.buffer.read())
    else:
        pipe = socket.socket(fileno=os.dup(0))
    _prepare(standard_path)
    _silence_standard_streams()
    _run_child(pipe, _new_session(), lambda _: None)


def _answer_requests(control: socket.socket, session: Session, confine: Callable[[int], None]) -> None:
    killed: list[int] = []
    while True:
        request, descriptors, _, _ = socket.recv_fds(control, 64, 1)
        if not request:
            return
        verb, pid = request.split()[0], int(request.split()[1])
        if verb == b"fork":
            control.send(b"%d" % _fork(descriptors[0], session, confine))
        else:
            ending = _ending(pid) if verb == b"wait" else b"alive"
            if ending == b"alive":
                os.kill(pid, signal.SIGKILL)
                killed.append(pid)
            if verb == b"wait":
                control.send(ending)
        killed = [pid for pid in killed if os.waitpid(pid, os.WNOHANG)[0] == 0]


def _fork(descriptor: int, session: Session, confine: Callable[[int], None]) -> int:
    # A child may not list the standard library's folder, so its cached listing has to be fresh.
    importlib.machinery.PathFinder.find_spec("_")
    if (pid := os.fork()) == 0:
        _run_child(socket.socket(fileno=descriptor), session, confine)
    os.close(descriptor)
    return pid


def _ending(pid: int) -> bytes:
    """Stopping it first tells a child that has died from one that merely closed its pipe."""
    os.kill(pid, signal.SIGSTOP)
    status = os.waitpid(pid, os.WUNTRACED)[1]
    return b"alive" if os.WIFSTOPPED(status) else b"%d" % os.waitstatus_to_exitcode(status)


def _run_child(pipe: socket.socket, session: Session, confine: Callable[[int], None]) -> NoReturn:
    try:
        if sys.platform != "win32":
            _limit(resource.RLIMIT_CPU, BACKSTOP_CPU_SECONDS)
        confine(pipe.fileno())
        session.run(pipe)
    finally:
        os._exit(1)


def _prepare(standard_path: list[str]) -> None:
    """Loads what children need, then forgets the way to everything else."""
    for name in _PRELOADED:
        importlib.import_module(name)
    # Some BLAS libraries load parts of themselves, or take their buffers, at the first call.
    np.linalg.solve(np.eye(2) @ np.eye(2), np.ones(2))
    sys.path[:] = standard_path
    sys.argv[:] = [""]
    sys.dont_write_bytecode = True
    for name in [name for name in sys.modules if name.split(".")[0] == "grader"]:
        del sys.modules[name]
    os.environ.clear()


def _new_session() -> Session:
    session = Session()
    _limit_what_children_inherit()
    gc.freeze()  # a collection in a child would otherwise copy every page that it shares
    return session


def _silence_standard_streams() -> None:
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1, 2):
        os.dup2(nowhere, descriptor)
    os.close(nowhere)


def _limit_what_children_inherit() -> None:
    if sys.platform != "win32":
        _limit(resource.RLIMIT_CORE, 0)
        _limit(resource.RLIMIT_NOFILE, 64)
    if sys.platform == "linux":
        with open("/proc/self/statm", "rb", buffering=0) as sizes:  # noqa: PTH123
            _limit(resource.RLIMIT_AS, int(sizes.read().split()[0]) * resource.getpagesize() + MEMORY_BYTES)


def _limit(kind: int, limit: int) -> None:
    with suppress(ValueError):  # a tighter limit is in force already
        resource.setrlimit(kind, (limit, limit))
