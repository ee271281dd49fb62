"""Keeps an app that has no sign-in to the person at this computer.

Listening on loopback is not enough: any web page can make a browser call a loopback port, and under a
name of its own that resolves to 127.0.0.1 (DNS rebinding) it can read the answers as well.
"""

import ipaddress
from urllib.parse import urlsplit

from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose

_REFUSAL = "This app runs code without a password, so it answers only at localhost, on its own computer."


def is_loopback(host: str | None) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host or "").is_loopback
    except ValueError:
        return False


class LocalOnly:
    """Middleware that refuses requests from another computer, under another name or from another site."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan" or _is_local(scope):
            await self.app(scope, receive, send)
        elif scope["type"] == "websocket":
            await WebSocketClose(code=1008)(scope, receive, send)
        else:
            await PlainTextResponse(_REFUSAL, status_code=403)(scope, receive, send)


def _is_local(scope: Scope) -> bool:
    headers = Headers(scope=scope)
    host = headers.get("host", "")
    try:
        name = urlsplit(f"//{host}").hostname
    except ValueError:
        return False
    ends = [scope.get("client"), scope.get("server")]
    return (
        all(end and is_loopback(end[0]) for end in ends)
        and is_loopback(name)
        and headers.get("origin") in (None, f"http://{host}", f"https://{host}")
        # A proxy on this computer would make everybody look local.
        and not any(header in headers for header in ("forwarded", "x-forwarded-for"))
    )
