"""course.toml, and the reading of TOML that instructors edit."""

import difflib
import os
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any
from zoneinfo import ZoneInfo

import tomli_w

from grader.course.errors import CourseError
from grader.course.fields import line
from grader.course.times import find_zone
from grader.course.urls import checked_url
from grader.text import decode_text, unicode_encoding

DEFAULT_ADDRESS = "http://localhost:8501"
MAX_TOML_BYTES = 1_000_000
URL_VARIABLES = {"database": "PIVOTLAB_DATABASE", "broker": "PIVOTLAB_BROKER"}

# For each key of a table: the types it may have, and those in words.
Keys = Mapping[str, tuple[tuple[type, ...], str]]
TEXT = ((str,), "text in quotes")

_KEYS: Keys = {
    "title": TEXT,
    "time_zone": TEXT,
    "address": TEXT,
    "packs": ((list,), "a list of folders"),
    "database": TEXT,
    "broker": TEXT,
}


@dataclass(frozen=True)
class Settings:
    title: str
    zone: ZoneInfo
    address: str = DEFAULT_ADDRESS  # where students reach the course; invitation links begin with it
    packs: tuple[str, ...] = ()  # folders, absolute or relative to the course's
    database: str | None = field(default=None, repr=False)  # PostgreSQL's URL; None: SQLite in the folder
    broker: str | None = field(default=None, repr=False)  # Redis's URL; None: the server's own workers


def parse_settings(data: bytes) -> Settings:
    table = checked_table(parse_toml(data), _KEYS, required=("title", "time_zone"))
    return Settings(
        title=line(table["title"], "The title"),
        zone=find_zone(table["time_zone"]),
        address=checked_address(table.get("address", DEFAULT_ADDRESS)),
        packs=tuple(map(str, table.get("packs", ()))),
        **{kind: checked_url(table[kind], kind) for kind in URL_VARIABLES if kind in table},
    )


def with_environment(settings: Settings, *, has_own_database: bool) -> Settings:
    """The variables replace the file's URLs, but never lead a backup or a sample to the live course."""
    self_contained = has_own_database and not settings.database
    urls: dict[str, Any] = {}
    for kind, variable in URL_VARIABLES.items():
        if os.environ.get(variable) and (getattr(settings, kind) or not self_contained):
            try:
                urls[kind] = checked_url(os.environ[variable], kind)
            except CourseError as error:
                raise CourseError(f"{variable}: {error}") from None
    return replace(settings, **urls)


def format_settings(settings: Settings) -> str:
    table = {"title": settings.title, "time_zone": settings.zone.key, "address": settings.address}
    urls = {kind: url for kind in URL_VARIABLES if (url := getattr(settings, kind))}
    return tomli_w.dumps({**table, "packs": settings.packs, **urls})


def checked_address(address: str) -> str:
    if not address.strip().lower().startswith(("http://", "https://")):
        raise CourseError(f"The address {address!r} should begin with https:// or http://.")
    return line(address, "The address").rstrip("/")


def parse_toml(data: bytes) -> dict[str, Any]:
    if len(data) > MAX_TOML_BYTES:
        raise CourseError("The file is larger than 1 MB, the limit for TOML.")
    if unicode_encoding(data) is None:
        raise CourseError("The file is in an old code page, so its accents are uncertain. Save it as UTF-8.")
    try:
        return tomllib.loads(decode_text(data))
    except (ValueError, RecursionError) as error:
        raise CourseError(f"The file is not valid TOML: {error}.") from None


def checked_table(table: Mapping[str, Any], keys: Keys, *, required: tuple[str, ...]) -> dict[str, Any]:
    """The table with its keys in lower case. A misspelt key is refused: ignoring it would change grades."""
    checked = {}
    for written, value in table.items():
        key = written.lower().replace("-", "_")
        if key not in keys:
            nearest = difflib.get_close_matches(key, keys, n=1)
            advice = f"Did you mean {nearest[0]}?" if nearest else f"The settings are {', '.join(keys)}."
            raise CourseError(f"There is no setting named {written!r}. {advice}")
        if key in checked:
            raise CourseError(f"The setting {key} is given twice.")
        if type(value) not in keys[key][0]:
            found = "" if key in URL_VARIABLES else f", not {value!r}"  # a URL may hold a password
            raise CourseError(f"The setting {key} should be {keys[key][1]}{found}.")
        checked[key] = value
    if missing := [key for key in required if key not in checked]:
        raise CourseError(f"The setting {missing[0]} is missing.")
    return checked
