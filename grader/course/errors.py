"""Why a request to a course is refused. Every message is a plain sentence for whoever asked."""

from grader.errors import UserError


class CourseError(UserError):
    """The request cannot be met as it stands. Nothing was changed."""


class NotAllowedError(CourseError):
    """This person may not do or see that, or not at this time."""


class TooFastError(CourseError):
    """The same request will work after a short wait."""


class StoreError(CourseError):
    """The database did not answer or refused to write. Nothing was changed."""
