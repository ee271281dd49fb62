"""What the plain routes share: reading a post, and the status of a refusal."""

from starlette.requests import Request

from grader.course.errors import NotAllowedError, StoreError, TooFastError
from grader.errors import UserError

_STATUS: dict[type[UserError], int] = {NotAllowedError: 403, TooFastError: 429, StoreError: 503}


async def read_text(request: Request, limit: int) -> str | None:
    """The body, or None as soon as it has more than `limit` bytes."""
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            return None
    return body.decode(errors="replace")


def error_status(error: UserError) -> int:
    return _STATUS.get(type(error), 400)
