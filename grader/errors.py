"""The two ways in which a request can fail: by the caller's input, or by a fault of ours."""

__all__ = ["GraderError", "NotIsolatedError", "UserError"]


class UserError(ValueError):
    """The input or the request is wrong. The message is a plain sentence that names the cause."""


class GraderError(RuntimeError):
    """The grader itself failed. This says nothing about the submission, and may be retried."""


class NotIsolatedError(UserError):
    """Other people's code was about to run where it cannot be confined."""

    def __str__(self) -> str:
        return (
            f"Student code cannot be confined on this machine. {self.args[0]} "
            "Use --allow-unisolated only if you would run this code yourself."
        )
