"""Gets a course's queue graded while it is served: on this machine, or through its broker."""

import json
import logging
import os
import subprocess
import sys
import threading
from contextlib import suppress
from typing import Self

from grader.course import queue
from grader.course.dispatcher import Dispatcher
from grader.course.errors import StoreError
from grader.course.folder import Course
from grader.course.leases import LONGEST_GRADING, new_lease
from grader.course.turns import next_submissions
from grader.grading import NotIsolatedError, isolation

# A submission wakes the pool at once. This is for retries, and for what other processes have queued.
_LOOK_EVERY_SECONDS = 1.0

log = logging.getLogger(__name__)


class Pool:
    """`with Pool(course): ...`, or `start` and `stop`. Submit through the same `Course` object to wake it.

    A course with a broker is graded by `pivotlab worker`, and `workers` then has no effect.
    """

    def __init__(self, course: Course, workers: int | None = None) -> None:
        self._course = course
        self._graders = Dispatcher(course) if course.settings.broker else _LocalWorkers(course, workers)

    def start(self) -> Self:
        """Resumes what was pending. Raises NotIsolatedError where students' code cannot be confined."""
        if not self._course.allow_unisolated and not (confined := isolation()).isolated:
            raise NotIsolatedError(confined.reason)
        queue.resume(self._course)
        self._course.queue_listeners.append(self._graders.wake)
        self._graders.start()
        return self

    def stop(self) -> None:
        """Ends the server's own workers at once. What they were grading stays in the queue."""
        if self._graders.wake in self._course.queue_listeners:
            self._course.queue_listeners.remove(self._graders.wake)
            self._graders.stop()

    @property
    def process_ids(self) -> list[int]:
        return self._graders.process_ids if isinstance(self._graders, _LocalWorkers) else []

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *_: object) -> None:
        self.stop()


class _LocalWorkers:
    """One process for each core, and a thread that feeds it."""

    def __init__(self, course: Course, workers: int | None) -> None:
        self._course = course
        self._changed = threading.Condition()
        self._stopping = threading.Event()
        self._handed_out: set[int] = set()
        self._workers = [_Worker(course) for _ in range(workers or min(os.cpu_count() or 1, 8))]
        self._threads = [
            threading.Thread(target=self._feed, args=[one], daemon=True) for one in self._workers
        ]

    def start(self) -> None:
        for worker, thread in zip(self._workers, self._threads, strict=True):
            worker.start()
            thread.start()

    def stop(self) -> None:
        self._stopping.set()
        self.wake()
        for worker, thread in zip(self._workers, self._threads, strict=True):
            while thread.is_alive():
                worker.kill()
                thread.join(0.1)
            worker.close()

    @property
    def process_ids(self) -> list[int]:
        return [worker.process.pid for worker in self._workers]

    def wake(self, _submission: int | None = None) -> None:
        with self._changed:
            self._changed.notify_all()

    def _feed(self, worker: "_Worker") -> None:
        while not self._stopping.is_set():
            try:
                if (submission := self._take()) is not None:
                    self._see_through(worker, submission)
            except StoreError:  # logged where it arose
                self._stopping.wait(_LOOK_EVERY_SECONDS)
            except Exception:  # the pool must outlive it
                log.exception("the pool met a fault, and goes on")
                self._stopping.wait(_LOOK_EVERY_SECONDS)

    def _take(self) -> int | None:
        with self._changed:
            if ready := next_submissions(self._course, besides=self._handed_out):
                self._handed_out.add(ready[0])
                return ready[0]
            if not self._stopping.is_set():
                self._changed.wait(_LOOK_EVERY_SECONDS)
            return None

    def _see_through(self, worker: "_Worker", submission: int) -> None:
        try:
            worker.revive()
            lease = new_lease(worker.process.pid)
            if worker.grade(submission, lease) or self._stopping.is_set():
                return
            log.warning("submission %d: worker %d did not finish it", submission, worker.process.pid)
            # A worker that cannot even start has claimed nothing, and must not be restarted without a pause.
            self._stopping.wait(0.5)
            # Handing it back spares the student the wait for the lease's end, so wait for the database.
            while not self._stopping.is_set():
                with suppress(StoreError):
                    queue.release(self._course, submission, lease, "A worker stopped before it had finished.")
                    return
                self._stopping.wait(_LOOK_EVERY_SECONDS)
        finally:
            with self._changed:
                self._handed_out.discard(submission)
                self._changed.notify_all()


class _Worker:
    """A plain subprocess: `multiprocessing` would run the server's main script again in each child."""

    process: "subprocess.Popen[str]"

    def __init__(self, course: Course) -> None:
        flags = ["--allow-unisolated"] if course.allow_unisolated else []
        # -P: a stray numpy.py in the current folder must not be imported.
        self._command = [sys.executable, "-P", "-m", "grader.course.worker", str(course.folder), *flags]

    def start(self) -> None:
        environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ}
        self.process = subprocess.Popen(
            self._command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, text=True
        )

    def revive(self) -> None:
        if self.process.poll() is not None:
            self.close()
            self.start()

    def grade(self, submission: int, lease: str) -> bool:
        """Whether the worker dealt with the job."""
        assert self.process.stdin and self.process.stdout
        watchdog = threading.Timer(LONGEST_GRADING.total_seconds(), self.kill)
        watchdog.daemon = True
        watchdog.start()
        try:
            with suppress(OSError, ValueError):  # it died while reading, or in the middle of a line
                print(submission, lease, file=self.process.stdin, flush=True)
                for line in self.process.stdout:
                    if not line.startswith("["):
                        return line == "done\n"
                    level, message = json.loads(line)
                    log.log(level, "%s [worker %d]", message, self.process.pid)
            self.close()
            return False
        finally:
            watchdog.cancel()

    def kill(self) -> None:
        self.process.kill()

    def close(self) -> None:
        self.kill()
        with suppress(OSError), self.process:  # closes the pipes and waits
            pass
