"""Serves a course: its pages, its routes, and the workers that grade its queue."""

import gc
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import replace
from pathlib import Path
from urllib.parse import urlsplit

import streamlit as st
from starlette.middleware import Middleware

from grader.course.access import OPERATOR
from grader.course.accounts import invite
from grader.course.folder import Course
from grader.course.people import list_people
from grader.course.pool import Pool
from grader.course.settings import DEFAULT_ADDRESS
from grader.grading import NotIsolatedError, isolation
from grader.web import launch
from grader.web.course import served
from grader.web.course.account_routes import account_routes
from grader.web.course.data_routes import data_routes
from grader.web.course.draft_route import draft_route
from grader.web.course.origin import SameOrigin, origin_of
from grader.web.course.served import Served
from grader.web.local import LocalOnly, is_loopback

_SCRIPT = Path(__file__).with_name("script.py")
_SETTINGS = {
    "client.disableDataExport": True,  # a table's own CSV button would write the name =1+1 as a formula
    "client.showErrorDetails": "none",  # a traceback may quote hidden code; the log has it
    "runner.postScriptGC": False,  # a full collection after every click costs more than the page
    "server.enableAgentApi": False,
}


def serve_course(
    course: Course, *, host: str, port: int | None, jobs: int | None, open_browser: bool, demo: bool = False
) -> None:
    """Serves until interrupted. `demo` adds entry without a password, and answers only this computer."""
    if not course.allow_unisolated and not (confined := isolation()).isolated:
        raise NotIsolatedError(confined.reason)
    # A course keeps its port, since links to it have been sent out.
    port = launch.free_port(host, port or (None if demo else _usual_port(course)))
    if course.settings.address == DEFAULT_ADDRESS:
        course = replace(course, settings=replace(course.settings, address=f"http://localhost:{port}"))
    # A large gradebook makes 100,000 small objects, and collecting after every 700 would double its time.
    gc.set_threshold(200_000)
    served.current = site = Served(course, demo)
    _log_to_terminal(logging.WARNING if demo else logging.INFO)

    @asynccontextmanager
    async def lifespan(_: st.App) -> AsyncIterator[None]:
        with Pool(course, jobs):
            launch.announce(open_browser=open_browser and is_loopback(host))
            if not demo:
                _advise(course, host)
            yield

    public = origin_of(course.settings.address)
    app = st.App(
        _SCRIPT,
        routes=[launch.asset_route(), *account_routes(site), *data_routes(site), draft_route(site)],
        middleware=[*([Middleware(LocalOnly)] if demo else []), Middleware(SameOrigin, public=public)],
        lifespan=lifespan,
    )
    launch.run(app, address=host, port=port, settings=_SETTINGS | {"server.corsAllowedOrigins": [public]})


def _usual_port(course: Course) -> int | None:
    address = urlsplit(course.settings.address)
    return (address.scheme == "http" and address.port) or urlsplit(DEFAULT_ADDRESS).port


def _advise(course: Course, host: str) -> None:
    print(f"Invitation links begin with {course.settings.address}", flush=True)
    if not is_loopback(host) and not course.settings.address.lower().startswith("https:"):
        print(
            "Warning: passwords will cross the network unencrypted. Put a proxy with TLS in front, "
            "and set its https:// address in course.toml.",
            flush=True,
        )
    instructors = [one for one in list_people(course, OPERATOR) if one.is_instructor and one.active]
    if not any(one.has_password for one in instructors):
        (invitation,) = invite(course, OPERATOR, [instructors[0].id])
        print(f"Choose the password for {invitation.person.id} at {invitation.link}", flush=True)


def _log_to_terminal(level: int) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
    logger = logging.getLogger("grader")
    logger.addHandler(handler)
    logger.setLevel(level)
