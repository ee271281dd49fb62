"""Talks to a child while holding it to its limits, which are measured from outside and cannot be forged.

Only the child's own CPU time, and time that it chooses to sleep, count. Waiting for a core does not, so a
busy machine never lowers a grade.
"""

import selectors
import sys
import time
from typing import Any

from grader.errors import GraderError
from grader.sandbox.launcher import Child
from grader.sandbox.outcome import MEMORY_BYTES, Cause
from grader.sandbox.wire import read_frame, unpack

TICK = 0.05  # seconds between looks at the child; most calls end before the first
SWAMPED_AFTER = 600  # seconds of wall time for one call, past which the machine is at fault
_Selector = getattr(selectors, "PollSelector", selectors.SelectSelector)


class LimitError(Exception):
    def __init__(self, cause: Cause) -> None:
        self.cause = cause


class WatchedPipe:
    """Raises LimitError at a limit, EOFError when the child is gone, and WireError for a forged message."""

    def __init__(self, child: Child) -> None:
        self._child = child
        self._unread = bytearray()
        self._selector = _Selector()
        self._awaited = self._selector.register(child.pipe, selectors.EVENT_READ).events
        child.pipe.setblocking(False)
        self.spent = 0.0  # seconds of computing and sleeping that were seen, over all calls
        self.allow(SWAMPED_AFTER)

    def allow(self, seconds: float) -> None:
        """From now on the child may compute for this long, and sleep for this long."""
        self._limit, self._busy, self._idle = seconds, 0.0, 0.0
        self._last_cpu: float | None = None
        self._began = time.monotonic()
        self._next_look = self._began + TICK

    def send(self, message: bytes) -> None:
        unsent = memoryview(message)
        while unsent:
            try:
                unsent = unsent[self._child.pipe.send(unsent) :]
            except BlockingIOError:
                self._wait(selectors.EVENT_WRITE)
            except ConnectionError:
                raise EOFError from None

    def receive(self) -> dict[str, Any]:
        return unpack(*read_frame(self._read))

    def _read(self, size: int) -> bytes:
        while len(self._unread) < size:
            self._wait(selectors.EVENT_READ)
            try:
                chunk = self._child.pipe.recv(1 << 16)
            except ConnectionError:
                raise EOFError from None
            if not chunk:
                raise EOFError
            self._unread += chunk
        data = bytes(self._unread[:size])
        del self._unread[:size]
        return data

    def _wait(self, event: int) -> None:
        if event != self._awaited:
            self._awaited = self._selector.modify(self._child.pipe, event).events
        while True:
            ready = self._selector.select(max(0, self._next_look - time.monotonic()))
            if time.monotonic() >= self._next_look:
                self._look()
            if ready:
                return

    def _look(self) -> None:
        import psutil  # only slow calls pay for this import

        self._next_look = time.monotonic() + TICK
        if time.monotonic() - self._began > SWAMPED_AFTER:
            raise GraderError("The machine is too busy to grade just now.")
        try:
            process = psutil.Process(self._child.pid)
            with process.oneshot():
                cpu, status, memory = sum(process.cpu_times()[:2]), process.status(), process.memory_info()
        except psutil.NoSuchProcess:
            return  # the pipe is about to say so
        busy = 0 if self._last_cpu is None else cpu - self._last_cpu
        # Only Linux tells sleeping from waiting for a core. A child that waits for us is not idle.
        asleep = status == psutil.STATUS_SLEEPING if sys.platform == "linux" else cpu == self._last_cpu
        idle = TICK if asleep and not self._selector.select(0) else 0
        self._last_cpu = cpu
        self._busy, self._idle, self.spent = self._busy + busy, self._idle + idle, self.spent + busy + idle
        if memory.rss > 2 * MEMORY_BYTES:  # where the system does not enforce the child's own limit
            raise LimitError(Cause.MEMORY)
        if max(self._busy, self._idle) > self._limit:
            raise LimitError(Cause.TIME if self._busy > self._limit else Cause.IDLE)
