"""Takes the editor's drafts by a plain post. Through the page, each pause in typing would redraw it all."""

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route

from grader.course import accounts
from grader.course.access import Person
from grader.course.errors import NotAllowedError
from grader.course.submitting import save_draft
from grader.errors import UserError
from grader.web.course.routing import error_status, read_text
from grader.web.course.served import Served

_MAX_BYTES = 200_000  # a longer draft goes through the page, which explains its own limit


def draft_url(author: Person, item: str) -> str:
    """It names the author, since a tab that was left open may by now carry another person's cookie."""
    return f"/draft/{author.number}/{item}"


def draft_route(site: Served) -> Route:
    def save(request: Request, text: str) -> None:
        actor = accounts.signed_in(site.course, request.cookies.get(site.cookie))
        if actor is None or actor.number != request.path_params["author"]:
            raise NotAllowedError("Sign in as the draft's author.")
        save_draft(site.course, actor, request.path_params["item"], text)

    async def endpoint(request: Request) -> Response:
        if (text := await read_text(request, _MAX_BYTES)) is None:
            return PlainTextResponse("The draft is too long.", 413)
        try:
            await run_in_threadpool(save, request, text)
        except UserError as error:
            return PlainTextResponse(str(error), error_status(error))
        return Response(status_code=204)

    return Route("/draft/{author:int}/{item}", endpoint, methods=["POST"])
