"""A worker's hold on a job. It is short and renewed, so that a dead worker's job is soon free again."""

import os
import secrets
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta

from grader.course.errors import StoreError
from grader.course.folder import Course
from grader.course.schema import jobs

LEASE = timedelta(seconds=10)
# Far longer than a submission that meets every limit takes on a busy machine. Past it, the worker is stuck.
LONGEST_GRADING = timedelta(minutes=10)
_RENEW_EVERY_SECONDS = 2.0


def new_lease(process_id: int | None = None) -> str:
    """Names the machine and the process, for whoever reads the log."""
    return f"{''.join(socket.gethostname().split())}:{process_id or os.getpid()}:{secrets.token_hex(4)}"


@contextmanager
def renewing(course: Course, submission: int, lease: str) -> Iterator[None]:
    done = threading.Event()
    limit = time.monotonic() + LONGEST_GRADING.total_seconds()

    def renew() -> None:
        while not done.wait(_RENEW_EVERY_SECONDS) and time.monotonic() < limit:
            # If the lease is lost meanwhile, the job is graded twice and stored once.
            with suppress(StoreError), course.transaction(write=True) as db:
                ours = jobs.update().filter_by(submission=submission, lease=lease)
                db.execute(ours.values(not_before=course.now() + LEASE))

    threading.Thread(target=renew, daemon=True).start()
    try:
        yield
    finally:
        done.set()
