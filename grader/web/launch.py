"""Builds and starts the server. Every mode is an `st.App`, so that it can have routes and middleware."""

import errno
import os
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

import streamlit as st
from starlette.middleware import Middleware
from starlette.routing import BaseRoute, Mount
from starlette.staticfiles import StaticFiles
from streamlit import config

from grader.errors import UserError
from grader.web.local import LocalOnly, is_loopback

LOOPBACK = "127.0.0.1"
PRACTICE_SCRIPT = Path(__file__).with_name("practice") / "script.py"
ASSETS = Path(__file__).with_name("assets")

_USUAL_PORTS = range(8501, 8521)
_SETTINGS: dict[str, Any] = {
    "browser.gatherUsageStats": False,
    "client.showErrorLinks": False,
    "client.toolbarMode": "viewer",  # no Deploy button
    "logger.hideWelcomeMessage": True,  # to print it, Streamlit may ask a web service for our address
    "runner.magicEnabled": False,
    "server.fileWatcherType": "none",
    "server.headless": True,  # no e-mail prompt and no look for updates; `announce` opens the browser
    "server.maxUploadSize": 50,
    "theme.light.primaryColor": "#1c64c8",
    "theme.dark.primaryColor": "#3b82e0",
}


def asset_route() -> BaseRoute:
    """The editor's code and the icon. Every app needs this route."""
    return Mount("/pivotlab-assets", StaticFiles(directory=ASSETS))


def practice_options(packs: Sequence[Path] = (), *, open_browser: bool = True) -> dict[str, Any]:
    """The arguments of `st.App` for practice mode. `streamlit run` must see that call in its own file."""

    @asynccontextmanager
    async def lifespan(_: st.App) -> AsyncIterator[None]:
        announce(open_browser=open_browser)
        yield

    _configure(_SETTINGS)
    return {
        "routes": [asset_route()],
        "middleware": [Middleware(LocalOnly)],
        "lifespan": lifespan,
        "secrets": {"packs": [str(pack.resolve()) for pack in packs]},
    }


def require_loopback() -> None:
    """Ends the program if Streamlit was told to listen to the network."""
    address = st.get_option("server.address")
    if not is_loopback(address):
        sys.exit(
            f"Error: Practice mode runs code without a sign-in, so it will not listen on "
            f"{address or 'every address'}. Use `pivotlab serve`, or add `--server.address {LOOPBACK}`."
        )


def run(app: st.App, *, address: str, port: int | None, settings: dict[str, Any] | None = None) -> None:
    """Serves until interrupted. `settings` are further options of Streamlit's."""
    place = {"server.address": address, "server.port": free_port(address, port), "server.baseUrlPath": ""}
    chosen = _SETTINGS | (settings or {}) | place
    _configure(chosen)  # or Streamlit warns that its settings have changed
    app.run(config=chosen)


def announce(*, open_browser: bool) -> None:
    """Says where the app is. Call it from the app's lifespan, when the port is open."""
    address = st.get_option("server.address")
    url = f"http://{f'[{address}]' if ':' in address else address}:{st.get_option('server.port')}"
    print(f"PivotLab is at {url}  (Ctrl+C stops it)", flush=True)
    # With no screen, `webbrowser` would start a text browser in this terminal.
    has_screen = sys.platform != "linux" or any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER"))
    )
    if open_browser and has_screen:
        threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()


def _configure(settings: dict[str, Any]) -> None:
    for name, value in settings.items():
        config.set_option(name, value)


def free_port(address: str, wanted: int | None) -> int:
    """The wanted port if it is free. With none, the first free one from 8501 on."""
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    for port in _USUAL_PORTS if wanted is None else [wanted]:
        try:
            socket.create_server((address, port), family=family).close()
        except OSError as error:
            cause = "is taken by another program" if error.errno == errno.EADDRINUSE else "cannot be opened"
        else:
            return port
    raise UserError(f"Port {port} of {address} {cause}. Choose another with --port.")
