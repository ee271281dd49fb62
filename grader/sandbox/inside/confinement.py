"""Confines a Linux process for good, without privileges. The rules are built once, for all children."""

import ctypes
import errno
import os
import signal
import socket
import struct
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pyseccomp
from landlock import FSAccess, Ruleset

_PR_SET_PDEATHSIG, _PR_SET_DUMPABLE, _PR_SET_SECCOMP, _SECCOMP_MODE_FILTER = 1, 4, 22, 2
_F_GETFD, _F_SETFD, _F_GETFL = 1, 2, 3
_FIRST_PRIVILEGED_ADVICE = 100  # MADV_HWPOISON and above, which root could turn on shared pages

# What Python and NumPy need in order to compute, import, and use the descriptors that they have.
_ALLOWED_CALLS = (
    *("read", "readv", "pread64", "write", "writev", "recvfrom", "sendto", "lseek", "close"),
    *("stat", "lstat", "fstat", "newfstatat", "statx", "getdents64", "getcwd"),
    *("brk", "mmap", "mprotect", "mremap", "munmap", "futex", "sched_yield", "sched_getaffinity"),
    *("rt_sigaction", "rt_sigprocmask", "rt_sigreturn", "sigaltstack", "restart_syscall"),
    *("clock_gettime", "clock_getres", "gettimeofday", "time", "times", "getrusage"),
    *("clock_nanosleep", "nanosleep", "select", "pselect6", "poll", "ppoll", "pause"),
    *("getpid", "gettid", "getuid", "geteuid", "getgid", "getegid", "getrandom", "exit", "exit_group"),
    "uname",  # numpy.testing asks for it
)


class Confinement:
    def __init__(self, standard_path: list[str]) -> None:
        self._prctl = ctypes.CDLL(None).prctl
        self._prctl.argtypes = [ctypes.c_int, *[ctypes.c_ulong] * 4]
        self._server = os.getpid()
        self._files = _file_rules([*map(Path, standard_path), Path(np.__file__).parent])
        code = _system_call_filter()
        self._code = ctypes.create_string_buffer(code, len(code))
        self._filter = ctypes.create_string_buffer(
            struct.pack("HP", len(code) // 8, ctypes.addressof(self._code))
        )

    def apply(self, keep: int) -> None:
        """Confines this process, and closes every descriptor but `keep` and the standard three."""
        self._control(_PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != self._server:
            raise OSError("the server has gone")
        self._control(_PR_SET_DUMPABLE, 0)  # a core handler would write a file on the child's behalf
        ctypes.set_errno(0)  # the landlock package takes a stale errno for a failure
        self._files.apply()
        os.closerange(3, keep)
        os.closerange(keep + 1, 256)
        self._control(_PR_SET_SECCOMP, _SECCOMP_MODE_FILTER, ctypes.addressof(self._filter))

    def test_itself(self) -> None:
        """Raises unless a confined child is refused all that it should be, and can still read NumPy."""
        forbidden: dict[str, Callable[[], object]] = {
            "read the grader's files": Path(__file__).read_bytes,
            "read /proc": Path("/proc/self/environ").read_bytes,
            "open a file for writing": lambda: os.open(os.devnull, os.O_WRONLY),
            "make a socket": socket.socket,
            "signal another process": lambda: os.kill(self._server, 0),
            "start a process": lambda: os.fork() or os._exit(0),
        }
        if (pid := os.fork()) == 0:
            verdict = 255
            try:
                self.apply(keep=3)
                Path(np.__file__).read_bytes()
                verdict = next((n for n, act in enumerate(forbidden.values(), 1) if _succeeds(act)), 0)
            finally:
                os._exit(verdict)
        verdict = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        if 0 < verdict <= len(forbidden):
            raise OSError(f"a confined process could still {list(forbidden)[verdict - 1]}")
        if verdict != 0:
            raise OSError("a process could not confine itself")

    def _control(self, option: int, first: int, second: int = 0) -> None:
        if self._prctl(option, first, second, 0, 0) != 0:
            raise OSError(f"prctl({option}) failed")


def _succeeds(act: Callable[[], object]) -> bool:
    try:
        act()
    except PermissionError:
        return False
    return True


def _file_rules(roots: list[Path]) -> Ruleset:
    """Reading is allowed below the roots, except in the folders where other packages are installed."""
    ctypes.set_errno(0)
    rules = Ruleset()
    for root in roots:
        packages = [root / "site-packages", root / "dist-packages"]
        split = any(folder.exists() for folder in packages)
        for path in [entry for entry in root.iterdir() if entry not in packages] if split else [root]:
            if path.is_dir():
                rules.allow(path, rules=FSAccess.READ_FILE | FSAccess.READ_DIR)
            elif path.is_file():
                rules.allow(path, rules=FSAccess.READ_FILE)
    return rules


def _system_call_filter() -> bytes:
    rules = pyseccomp.SyscallFilter(pyseccomp.ERRNO(errno.EPERM))
    for name in _ALLOWED_CALLS:
        rules.add_rule(pyseccomp.ALLOW, name)
    # Early Landlock does not govern truncation, so only plain reading gets as far as Landlock.
    changing = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC | os.O_APPEND
    rules.add_rule(pyseccomp.ALLOW, "open", pyseccomp.Arg(1, pyseccomp.MASKED_EQ, changing, 0))
    rules.add_rule(pyseccomp.ALLOW, "openat", pyseccomp.Arg(2, pyseccomp.MASKED_EQ, changing, 0))
    for command in (_F_GETFD, _F_SETFD, _F_GETFL):  # not F_SETOWN, which can aim a signal
        rules.add_rule(pyseccomp.ALLOW, "fcntl", pyseccomp.Arg(1, pyseccomp.EQ, command))
    rules.add_rule(pyseccomp.ALLOW, "madvise", pyseccomp.Arg(2, pyseccomp.LT, _FIRST_PRIVILEGED_ADVICE))
    with os.fdopen(os.memfd_create("filter"), "w+b", buffering=0) as file:
        rules.export_bpf(file)
        file.seek(0)
        return file.read()
