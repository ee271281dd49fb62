"""Downloads, and whether a submission still waits. Each is made on demand, for the holder of the cookie.

Streamlit's own downloads are served to anyone who has their address.
"""

from collections.abc import Callable

import pandas as pd
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import Route

from grader.course import accounts
from grader.course.access import Actor
from grader.course.assignment_files import export_assignments
from grader.course.corrections import change_log
from grader.course.errors import CourseError
from grader.course.folder import Course
from grader.course.gradebook import gradebook
from grader.course.spreadsheets import invitation_table, to_csv, to_xlsx
from grader.course.submissions import is_waiting
from grader.web.course.routing import error_status
from grader.web.course.served import Served

_Handler = Callable[[Course, Actor, Request], Response]

_TYPES = {
    "csv": "text/csv",
    "toml": "application/toml",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def data_routes(site: Served) -> list[Route]:
    def route(path: str, handle: _Handler, method: str = "GET") -> Route:
        def endpoint(request: Request) -> Response:
            try:
                actor = accounts.signed_in(site.course, request.cookies.get(site.cookie))
                response = handle(site.course, actor, request)
            except CourseError as error:
                response = PlainTextResponse(str(error), error_status(error))
            response.headers.update({"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"})
            return response

        return Route(path, endpoint, methods=[method])

    return [
        route("/export/grades.csv", _grades),
        route("/export/grades.xlsx", _grades),
        route("/export/log.csv", lambda course, actor, _: _table("log.csv", change_log(course, actor))),
        route("/export/assignments.toml", _assignments),
        route("/export/invitations.csv", _invitations, "POST"),  # it makes new links
        route("/waiting/{submission:int}", _waiting),
    ]


def _grades(course: Course, actor: Actor, request: Request) -> Response:
    assignment = request.query_params.get("assignment", "").strip().casefold()
    table = gradebook(course, actor, assignment or None)
    return _table(f"{assignment or 'grades'}.{request.url.path.rpartition('.')[2]}", table)


def _assignments(course: Course, actor: Actor, _: Request) -> Response:
    return _file("assignments.toml", export_assignments(course, actor).encode())


def _invitations(course: Course, actor: Actor, _: Request) -> Response:
    return _table("invitations.csv", invitation_table(accounts.invite(course, actor)))


def _waiting(course: Course, actor: Actor, request: Request) -> Response:
    return JSONResponse(is_waiting(course, actor, request.path_params["submission"]))


def _table(name: str, table: pd.DataFrame) -> Response:
    return _file(name, to_xlsx(table) if name.endswith(".xlsx") else to_csv(table))


def _file(name: str, data: bytes) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(data, headers=headers, media_type=_TYPES[name.rpartition(".")[2]])
