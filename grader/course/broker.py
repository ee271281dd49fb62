"""Celery on Redis, as the server, the workers and the doctor all use it."""

import ssl
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import sqlalchemy as sa

from grader.course import schema
from grader.course.errors import CourseError
from grader.course.folder import Course
from grader.course.urls import require_extra

QUEUE, TASK, ROLL_CALL = "grading", "pivotlab.grade", "pivotlab_roll_call"
_PATIENCE_SECONDS = 5


class BrokerError(CourseError):
    """The broker did not answer, or refused."""


def celery_app(course: Course) -> Any:
    """Opens no connection to the broker yet."""
    require_extra("A broker", "celery", "redis")
    from celery import Celery

    with course.transaction() as db:
        mark = db.execute(sa.select(schema.course.c.secret_check)).scalar_one()
    app = Celery("pivotlab", set_as_current=False, fixups=[])
    app.conf.update(
        # Not `broker_url`, which another program's CELERY_BROKER_URL would replace.
        broker_read_url=course.settings.broker,
        broker_write_url=course.settings.broker,
        broker_transport_options={
            "global_keyprefix": f"pivotlab:{mark[:12]}:",  # so that courses can share a Redis
            "socket_connect_timeout": _PATIENCE_SECONDS,
            "socket_timeout": _PATIENCE_SECONDS,
            "socket_keepalive": True,
        },
        broker_connection_max_retries=None,
        broker_connection_retry_on_startup=True,
        accept_content=["json"],
        task_serializer="json",
        task_default_queue=QUEUE,
        task_ignore_result=True,
        task_publish_retry=False,
    )
    if str(course.settings.broker).startswith("rediss:"):
        app.conf.broker_use_ssl = {"ssl_cert_reqs": ssl.CERT_REQUIRED}  # Celery's default trusts anyone
    return app


@contextmanager
def connected(app: Any) -> Iterator[Any]:
    """Tries once. Raises BrokerError if the broker fails, then or later."""
    from kombu.exceptions import KombuError
    from redis import RedisError

    connection = app.connection_for_write()
    try:
        yield connection.ensure_connection(max_retries=0)
    except (KombuError, RedisError, OSError) as error:
        raise BrokerError(f"The broker failed ({str(error).rstrip('.')}).") from None
    finally:
        connection.collect()  # closes the sockets without a farewell that could hang


def send(app: Any, connection: Any, submission: int) -> None:
    app.send_task(TASK, [submission], connection=connection)


def messages_waiting(connection: Any) -> int:
    return connection.default_channel.queue_declare(QUEUE).message_count


def roll_call(app: Any, connection: Any, seconds: float) -> dict[str, dict[str, Any]]:
    """What each worker that answers in time says of itself, by its name."""
    replies = app.control.broadcast(ROLL_CALL, reply=True, timeout=seconds, connection=connection)
    return {name: answer for reply in replies for name, answer in reply.items()}
