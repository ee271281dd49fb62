"""Keeps other sites from acting with a signed-in person's cookie.

SameSite is not enough: it counts every server of a university, and every port of a host, as one site.
"""

from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from starlette.websockets import WebSocketClose

_REFUSAL = "This request came from another site. If you run this course, check `address` in course.toml."
_HEADERS = {
    "Content-Security-Policy": "frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",  # an invitation's address holds its token
}


def origin_of(address: str) -> str:
    """As a browser would send it."""
    parts = urlsplit(address.lower())
    return f"{parts.scheme}://{parts.netloc.removesuffix(':443' if parts.scheme == 'https' else ':80')}"


class SameOrigin:
    """Middleware that takes posts and sockets only from our pages. `public` is their origin at a proxy."""

    def __init__(self, app: ASGIApp, public: str) -> None:
        self.app, self.public = app, public

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = list(message.get("headers", ()))
                for name, value in _HEADERS.items():
                    MutableHeaders(scope=message).setdefault(name, value)
            await send(message)

        if scope["type"] == "lifespan" or scope.get("method") in ("GET", "HEAD") or self._is_ours(scope):
            await self.app(scope, receive, send_with_headers)
        elif scope["type"] == "websocket":
            await WebSocketClose(code=1008)(scope, receive, send)
        else:
            await PlainTextResponse(_REFUSAL, status_code=403)(scope, receive, send)

    def _is_ours(self, scope: Scope) -> bool:
        headers = Headers(scope=scope)
        host = headers.get("host", "")
        ours = {self.public, f"https://{host}"}
        if f"https://{host}" != self.public:
            ours.add(f"http://{host}")
        return headers.get("origin") in ours
