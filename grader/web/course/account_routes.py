"""Sign-in, invitations and passwords. They are plain forms, because only a response can set a cookie."""

import logging
import re
from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import parse_qsl, urlencode

from jinja2 import Environment, PackageLoader
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, RedirectResponse, Response
from starlette.routing import Route

from grader.course import accounts
from grader.course.demo import enter_sample_course
from grader.course.errors import CourseError
from grader.web.course.routing import error_status, read_text
from grader.web.course.served import Served

_MAX_FORM_BYTES = 50_000
_OWN_PAGE = re.compile(r"/(\w[\w.-]*)?(\?[\w.=&%+~-]*)?", re.ASCII)
_TEMPLATES = Environment(loader=PackageLoader("grader.web.course"), autoescape=True)

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Call:
    site: Served
    request: Request
    form: dict[str, str] | None  # None unless it is a post

    @property
    def token(self) -> str:
        return self.request.cookies.get(self.site.cookie, "")

    def field(self, name: str) -> str:
        return (self.form or {}).get(name, "")

    def new_password(self) -> str:
        if self.field("password") != self.field("again"):
            raise CourseError("The two passwords differ. Type them again.")
        return self.field("password")

    def page(self, template: str, error: CourseError | None = None, **values: object) -> Response:
        text = _TEMPLATES.get_template(f"{template}.html").render(
            title=self.site.course.title,
            demo=self.site.demo,
            error=error,
            shortest=accounts.MIN_PASSWORD,
            **values,
        )
        status = error_status(error) if error else 200
        return HTMLResponse(text, status, headers={"Cache-Control": "no-store"})

    def enter(self, token: str | None) -> Response:
        """Ends the sign-in that this browser had, gives it the new one if there is one, and moves on."""
        accounts.sign_out(self.site.course, self.token)
        wanted = self.request.query_params.get("next", "")
        response = RedirectResponse(wanted if _OWN_PAGE.fullmatch(wanted) else "/", 303)
        response.set_cookie(
            self.site.cookie,
            token or "",
            max_age=int(accounts.SIGN_IN_LASTS.total_seconds()) if token else 0,
            httponly=True,
            samesite="lax",
            # The browser's own word, which `SameOrigin` has checked, so a proxy need not say that it has TLS.
            secure=self.request.headers["origin"].startswith("https:"),
        )
        return response


def account_routes(site: Served) -> list[Route]:
    def route(path: str, handle: Callable[[_Call], Response], *methods: str) -> Route:
        async def endpoint(request: Request) -> Response:
            if (body := await read_text(request, _MAX_FORM_BYTES)) is None:
                return PlainTextResponse("The form is too long.", 413)
            form = dict(parse_qsl(body)) if request.method == "POST" else None
            call = _Call(site, request, form)
            try:
                return await run_in_threadpool(handle, call)
            except CourseError as error:
                return call.page("refusal", error)

        return Route(path, endpoint, methods=methods)

    return [
        route("/sign-in", _sign_in, "GET", "POST"),
        route("/invite", _invite, "GET", "POST"),
        route("/password", _password, "GET", "POST"),
        route("/sign-out", lambda call: call.enter(None), "POST"),
        *([route("/demo/{role}", _enter_demo, "POST")] if site.demo else []),
    ]


def sign_in_link(then: str) -> str:
    """`then` is the path of the page to come back to."""
    return f"/sign-in?{urlencode({'next': then})}" if then != "/" else "/sign-in"


def _sign_in(call: _Call) -> Response:
    if call.form is None:
        return call.page("sign_in")
    try:
        return call.enter(accounts.sign_in(call.site.course, call.field("id"), call.field("password")))
    except CourseError as error:
        # Without the id, where people type their password by mistake.
        log.info("a sign-in from %s was refused: %s", call.request.client and call.request.client.host, error)
        return call.page("sign_in", error, id=call.field("id"))


def _invite(call: _Call) -> Response:
    course, token = call.site.course, call.request.query_params.get("token", "")
    person = accounts.invited_person(course, token)
    if call.form is None:
        return call.page("invite", person=person)
    try:
        return call.enter(accounts.accept_invitation(course, token, call.new_password()))
    except CourseError as error:
        return call.page("invite", error, person=person)


def _password(call: _Call) -> Response:
    course = call.site.course
    if (person := accounts.signed_in(course, call.token)) is None:
        return RedirectResponse(sign_in_link("/password"), 303)
    if call.form is None:
        return call.page("password", person=person)
    try:
        return call.enter(accounts.change_password(course, person, call.field("old"), call.new_password()))
    except CourseError as error:
        return call.page("password", error, person=person)


def _enter_demo(call: _Call) -> Response:
    return call.enter(enter_sample_course(call.site.course, call.request.path_params["role"]))
