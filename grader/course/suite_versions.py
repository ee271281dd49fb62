"""A submission is graded only by the version of the suite that it was submitted to."""

import logging

from grader.course.folder import Course
from grader.errors import GraderError, UserError
from grader.grading import suite_version

log = logging.getLogger(__name__)


def version_problem(course: Course, item: str, wanted: int) -> str | None:
    """Why this process must not grade what was submitted to that version, if so."""
    if (version := version_here(course, item)) == wanted:
        return None
    return (
        f"{item} was submitted to version {wanted} of its suite, but a worker has "
        f"{'none' if version is None else version}. Restart the server and workers with the same one."
    )


def version_here(course: Course, item: str) -> int | None:
    try:
        return suite_version(course.catalogue.exercise(item))
    except UserError:  # this machine lacks the exercise's pack
        return None
    except GraderError:
        log.exception("the suite of %s cannot be loaded", item)
        return None
