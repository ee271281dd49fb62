"""The two ways in which a request can fail: by the caller's input, or by a fault of ours."""


class UserError(ValueError):
    """The input or the request is wrong. The message is a plain sentence that names the cause."""


class GraderError(RuntimeError):
    """The grader itself failed. This says nothing about the submission, and may be retried."""
