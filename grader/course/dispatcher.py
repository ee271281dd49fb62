"""The server's side of a cluster: tells the workers, through the broker, that there is work.

All of it happens in a thread of its own, so that Submit never waits for the broker.
"""

import logging
import threading
import time
from typing import Any

from grader.course import broker
from grader.course.errors import StoreError
from grader.course.folder import Course
from grader.course.turns import next_submissions

# A submission wakes the dispatcher at once. This is for lost messages, ended leases and retries.
_LOOK_EVERY_SECONDS = 1.0
_MAX_COPIES = 16

log = logging.getLogger(__name__)


class Dispatcher:
    def __init__(self, course: Course) -> None:
        self._course = course
        self._app = broker.celery_app(course)
        self._woken, self._stopping = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._sent: dict[int, tuple[float, int]] = {}  # when last, and how often
        self._outage = False

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        self._woken.set()
        self._thread.join(2)  # a silent broker must not hold up the server's end either

    def wake(self, _submission: int) -> None:
        self._woken.set()

    def _run(self) -> None:
        while not self._stopping.is_set():
            try:
                with broker.connected(self._app) as connection:
                    while not self._stopping.is_set():
                        self._woken.clear()
                        self._send_ready(connection)
                        self._woken.wait(_LOOK_EVERY_SECONDS)
            except broker.BrokerError as error:
                if not self._outage:
                    log.error("%s Submissions are kept, and wait until it is back.", error)
                self._outage = True
            except StoreError:
                pass  # logged where it arose
            except Exception:  # the dispatcher must outlive it
                log.exception("the dispatcher met a fault, and goes on")
            self._stopping.wait(_LOOK_EVERY_SECONDS)

    def _send_ready(self, connection: Any) -> None:
        # Any message sets a worker going, so while one is left, a lost one need not be replaced.
        none_left = broker.messages_waiting(connection) == 0
        ready = next_submissions(self._course)
        self._sent = {number: self._sent[number] for number in ready if number in self._sent}
        for number in ready:
            last, times = self._sent.get(number, (0, 0))
            if not times or (none_left and time.monotonic() - last >= _LOOK_EVERY_SECONDS):
                # Redis can hand every single message to the same worker, which may lack the suite.
                # Several at once reach the others too.
                for _ in range(min(max(times, 1), _MAX_COPIES)):
                    broker.send(self._app, connection, number)
                self._sent[number] = time.monotonic(), times + 1
                if times < 2:
                    log.info("submission %d: sent to the broker%s", number, " again" if times else "")
        if self._outage:
            log.info("The broker is back.")
            self._outage = False
