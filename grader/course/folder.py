"""An open course, and its folder: course.toml, the secret and the database."""

import hmac
import shutil
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path
from typing import Self
from zoneinfo import ZoneInfo

import sqlalchemy as sa

from grader.course import database, schema
from grader.course.errors import CourseError
from grader.course.settings import Settings, format_settings, parse_settings, with_environment
from grader.course.times import utc_now
from grader.grading import Catalogue, load_catalogue

SETTINGS_FILE, SECRET_FILE, DATABASE_FILE = "course.toml", "secret.key", "course.db"

Clock = Callable[[], datetime]


@dataclass(frozen=True)
class Course:
    """Open it once in a process; threads may share it."""

    folder: Path
    settings: Settings
    catalogue: Catalogue = field(repr=False)
    secret: bytes = field(repr=False)  # empty on a worker, which finds each seed in the database
    engine: sa.Engine = field(repr=False)
    now: Clock = utc_now
    allow_unisolated: bool = False
    # Each is told the id of a submission once it is safely in the queue.
    queue_listeners: list[Callable[[int], None]] = field(default_factory=list, repr=False)

    @property
    def title(self) -> str:
        return self.settings.title

    @property
    def zone(self) -> ZoneInfo:
        return self.settings.zone

    def transaction(self, *, write: bool = False) -> AbstractContextManager[sa.Connection]:
        return database.transaction(self.engine, write=write)

    def seal(self, text: str) -> str:
        """A mark on the text that only a holder of this course's secret can make."""
        return hmac.new(self.secret, text.encode(errors="replace"), "sha256").hexdigest()

    def close(self) -> None:
        self.engine.dispose()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def open_course(folder: Path, *, now: Clock = utc_now, allow_unisolated: bool = False) -> Course:
    """Opens a course, and migrates its database if an older version saved it."""
    course = replace(read_folder(folder), now=now, allow_unisolated=allow_unisolated)
    with _opening(course) as revision:
        if revision != database.REVISION:
            database.migrate(course.engine)
        with course.transaction() as db:
            if db.scalar(sa.select(schema.course.c.secret_check)) != course.seal("secret"):
                raise CourseError(f"{folder / SECRET_FILE} is not this course's. Restore it from a backup.")
    return course


def open_for_grading(folder: Path) -> Course:
    """Opens a course as a worker does: without its secret, and leaving migrations to the server."""
    course = read_folder(folder, with_secret=False)
    with _opening(course) as revision:
        if revision != database.REVISION:
            raise CourseError(
                f"The database has schema {revision}, and this PivotLab has {database.REVISION}. "
                "Install the same PivotLab on every machine, and start the server first."
            )
    return course


@contextmanager
def _opening(course: Course) -> Iterator[str]:
    """Gives the stored schema's revision, and closes the course if it turns out unusable."""
    try:
        with course.transaction() as db:
            revision = database.stored_revision(db)
        if revision is None:
            advice = "Check its URL, or restore it" if course.settings.database else "Restore it"
            raise CourseError(f"The database of {course.folder} holds no course. {advice} from a backup.")
        yield revision
    except BaseException:
        course.close()
        raise


def read_settings(folder: Path) -> Settings:
    path = folder / SETTINGS_FILE
    if not path.is_file():
        if folder.is_file():
            raise CourseError(f"{folder} is not a course, but a file. The course's folder comes first.")
        advice = (
            "This folder is one: call it `.`" if Path(SETTINGS_FILE).exists() else "`pivotlab init` makes one"
        )
        raise CourseError(f"{folder} is not a course: it has no {SETTINGS_FILE}. {advice}.")
    try:
        settings = parse_settings(path.read_bytes())
    except CourseError as error:
        raise CourseError(f"{path}: {error}") from None
    return with_environment(settings, has_own_database=(folder / DATABASE_FILE).exists())


def read_folder(folder: Path, *, with_secret: bool = True) -> Course:
    """The course as its files describe it, with no look into the database."""
    settings = read_settings(folder)
    for name, needed in ((SECRET_FILE, with_secret), (DATABASE_FILE, not settings.database)):
        if needed and not (folder / name).is_file():
            raise CourseError(f"{folder / name} is missing. Restore it from a backup.")
    folder = folder.resolve()
    return Course(
        folder=folder,
        settings=settings,
        catalogue=load_catalogue(folder / pack for pack in settings.packs),
        secret=(folder / SECRET_FILE).read_bytes().strip() if with_secret else b"",
        engine=database.connect(settings.database or database.sqlite_url(folder / DATABASE_FILE)),
    )


def back_up(course: Course, target: Path) -> None:
    """Writes a folder that opens as the course did at one moment, with its packs. Safe while serving."""
    packs = {f"packs/{n}/{Path(pack).name}": pack for n, pack in enumerate(course.settings.packs, 1)}
    with new_folder(target):
        write_private(target / SECRET_FILE, course.secret)
        write_private(target / DATABASE_FILE, b"")
        database.copy_to_sqlite(course.engine, target / DATABASE_FILE)
        for copy, pack in packs.items():
            shutil.copytree(course.folder / pack, target / copy, ignore=shutil.ignore_patterns("__pycache__"))
        # Last, so that a backup that was cut short does not open as a course.
        settings = replace(course.settings, packs=tuple(packs), database=None, broker=None)
        write_private(target / SETTINGS_FILE, format_settings(settings).encode())


@contextmanager
def new_folder(folder: Path) -> Iterator[None]:
    """Makes room for a course's files, and takes them away again if writing them fails."""
    names = (SETTINGS_FILE, SECRET_FILE, DATABASE_FILE)
    if taken := [name for name in names if (folder / name).exists()]:
        raise CourseError(f"{folder} already holds a course ({taken[0]}). Choose another folder.")
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    try:
        yield
    except BaseException:
        for name in (*names, f"{DATABASE_FILE}-wal", f"{DATABASE_FILE}-shm"):
            (folder / name).unlink(missing_ok=True)
        raise


def write_private(path: Path, data: bytes) -> None:
    """Writes a file that only its owner can read."""
    path.touch(mode=0o600)
    path.chmod(0o600)
    path.write_bytes(data)
