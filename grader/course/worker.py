"""One process of the local pool. It reads jobs from its input, and ends when the server closes that."""

import json
import logging
import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import TextIO

from grader.course.errors import StoreError
from grader.course.folder import open_for_grading
from grader.course.queue import grade_submission
from grader.grading import isolation


class _ToServer(logging.Handler):
    """Passes log lines up, so that one log tells the whole story of a submission."""

    def __init__(self, server: TextIO) -> None:
        super().__init__()
        self.server = server

    def emit(self, record: logging.LogRecord) -> None:
        print(json.dumps([record.levelno, self.format(record)]), file=self.server, flush=True)


def main(folder: Path, allow_unisolated: bool) -> None:
    server = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # a suite that prints must not talk to the server
    logger = logging.getLogger("grader")
    logger.setLevel(logging.INFO)
    logger.addHandler(_ToServer(server))
    with replace(open_for_grading(folder), allow_unisolated=allow_unisolated) as course:
        isolation()  # starts the sandbox before the first student waits for it
        for job in sys.stdin:
            submission, lease = job.split()
            try:
                grade_submission(course, int(submission), lease=lease)
            except StoreError:
                print("failed", file=server, flush=True)
            else:
                print("done", file=server, flush=True)


if __name__ == "__main__":
    try:
        main(Path(sys.argv[1]), "--allow-unisolated" in sys.argv[2:])
    except (BrokenPipeError, KeyboardInterrupt):
        os._exit(1)  # the server has gone, and its successor resumes the job
