"""Connections, transactions and migrations. What differs between SQLite and PostgreSQL is only here."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from grader.course import schema
from grader.course.errors import CourseError, StoreError

REVISION = "0001"  # the newest migration; known here so that most starts need not import Alembic
MIGRATIONS = Path(__file__).with_name("migrations")

log = logging.getLogger(__name__)


def connect(url: str | sa.URL) -> sa.Engine:
    try:
        if sa.make_url(url).get_backend_name() != "sqlite":
            return sa.create_engine(url, pool_pre_ping=True, hide_parameters=True)
    except (sa.exc.ArgumentError, ImportError) as error:
        raise CourseError(f"The database URL cannot be used: {error}.") from None
    engine = sa.create_engine(url, connect_args={"timeout": 30}, max_overflow=-1, hide_parameters=True)
    sa.event.listen(engine, "connect", _configure_sqlite)
    return engine


def _configure_sqlite(connection: Any, _record: object) -> None:
    connection.isolation_level = None  # `transaction` begins them
    # FULL: a submission that was acknowledged survives a power cut.
    for pragma in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {pragma}")


@contextmanager
def transaction(engine: sa.Engine, *, write: bool = False) -> Iterator[sa.Connection]:
    """A reader sees one snapshot. A writer that checks before it writes must also lock a row."""
    try:
        with engine.connect() as db:
            if engine.dialect.name == "sqlite":
                db.exec_driver_sql("BEGIN IMMEDIATE" if write else "BEGIN")
            elif not write:
                db.execution_options(isolation_level="REPEATABLE READ")
            yield db
            db.commit()
    except (sa.exc.IntegrityError, sa.exc.ProgrammingError, sa.exc.DataError):
        raise  # a bug of ours, which waiting will not mend
    except sa.exc.DBAPIError as error:
        cause = str(error.orig).partition("\n")[0]
        log.error("the database failed: %s", cause)
        raise StoreError(f"The course's database failed ({cause}). Nothing was saved; try again.") from error


def stored_revision(db: sa.Connection) -> str | None:
    if not sa.inspect(db).has_table("alembic_version"):
        return None
    return db.scalar(sa.text("SELECT version_num FROM alembic_version"))


def migrate(engine: sa.Engine) -> None:
    """Brings an empty or an older database up to date, wholly or not at all."""
    from alembic import command
    from alembic.config import Config
    from alembic.script import ScriptDirectory

    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    with transaction(engine, write=True) as db:
        if (revision := stored_revision(db)) and revision not in known:
            raise CourseError(
                f"This course was saved by a newer PivotLab (schema {revision}; this one knows up to "
                f"{REVISION}). Upgrade PivotLab to open it. Nothing was changed."
            )
        config.attributes["connection"] = db
        command.upgrade(config, "head")


def copy_to_sqlite(source: sa.Engine, path: Path) -> None:
    """Copies one snapshot of every table into a new file, while others go on writing."""
    target = connect(sqlite_url(path))
    try:
        migrate(target)
        with transaction(source) as old, transaction(target, write=True) as new:
            for table in schema.metadata.sorted_tables:
                rows = old.execute(table.select().execution_options(yield_per=200))
                for batch in rows.mappings().partitions():
                    new.execute(table.insert(), [dict(row) for row in batch])
    finally:
        target.dispose()


def sqlite_url(path: Path) -> sa.URL:
    return sa.URL.create("sqlite", database=str(path))
