"""A course's server without its pages: the same store and pool, with one request on each connection.

Run as a program, so that a test can kill it.
"""

import json
import logging
import socket
import socketserver
import sys
from pathlib import Path


def ask(port, **request):
    """Raises ConnectionError if the server is away, or goes before it has answered."""
    with socket.create_connection(("127.0.0.1", port), timeout=120) as line, line.makefile("rw") as stream:
        print(json.dumps(request), file=stream, flush=True)
        if not (answer := stream.readline()):
            raise ConnectionError("The server did not answer.")
    return json.loads(answer)


def serve(folder, port):
    from grader.course.access import Person
    from grader.course.errors import CourseError
    from grader.course.folder import open_course
    from grader.course.pool import Pool
    from grader.course.submitting import save_draft, submit
    from grader.grading import Source

    def answer(student, item, text, token=None):
        student = Person(*student, "", "student")
        try:
            if token is None:
                return {"saved": save_draft(course, student, item, text)}
            return {"id": submit(course, student, "hw1", item, Source.from_text(text), token=token)}
        except CourseError as error:
            return {"error": str(error)}
        except Exception as error:
            logging.exception("a request crashed")
            return {"crash": repr(error)}

    class Handler(socketserver.StreamRequestHandler):
        def handle(self):
            self.wfile.write(json.dumps(answer(**json.loads(self.rfile.readline()))).encode() + b"\n")

    logging.basicConfig(format="%(levelname)s %(message)s")
    logging.getLogger("grader").setLevel(logging.INFO)
    socketserver.ThreadingTCPServer.allow_reuse_address = True
    with (
        socketserver.ThreadingTCPServer(("127.0.0.1", port), Handler) as server,
        open_course(folder) as course,
        Pool(course, workers=2),
    ):
        logging.getLogger("grader").info("server is ready")
        server.serve_forever()


if __name__ == "__main__":
    serve(Path(sys.argv[1]), int(sys.argv[2]))
