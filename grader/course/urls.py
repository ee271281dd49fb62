"""The URLs of the database and the broker. They may hold passwords, so no message here repeats one."""

import importlib.util
from urllib.parse import parse_qs, urlsplit

from grader.course.errors import CourseError

_SCHEMES = {"database": ("postgresql", "postgres", "postgresql+psycopg"), "broker": ("redis", "rediss")}
_EXAMPLES = {"database": "postgresql://user:password@host/name", "broker": "redis://:password@host:6379/0"}


def checked_url(url: str, kind: str) -> str:
    """Refuses what a library could split wrongly, and then quote part of a password as the host."""
    url = url.strip()
    try:
        parts = urlsplit(url)
        sound = (
            parts.scheme in _SCHEMES[kind]
            and url.lower().startswith(f"{parts.scheme}://")
            and url.count("@") == parts.netloc.count("@") <= 1
            and parts.port != 0
            and "password" not in parse_qs(parts.query)
            and not parts.fragment
            and url.isprintable()
        )
    except ValueError:
        sound = False
    if not sound:
        raise CourseError(
            f"The {kind} URL should look like {_EXAMPLES[kind]}. "
            "In a password, write @ as %40, / as %2F, ? as %3F and # as %23."
        )
    return parts.scheme + url[len(parts.scheme) :]


def without_password(url: str) -> str:
    netloc = urlsplit(url).netloc
    login, _, place = netloc.rpartition("@")
    user = login.partition(":")[0]
    return url.replace(netloc, f"{user}@{place}" if user else place, 1)


def require_extra(purpose: str, *modules: str) -> None:
    if not all(map(importlib.util.find_spec, modules)):
        raise CourseError(
            f"{purpose} needs the cluster extra: run `pip install '.[cluster]'` in PivotLab's folder."
        )
