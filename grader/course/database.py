"""Connections, transactions and migrations. What differs between SQLite and PostgreSQL is only here."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from grader.course import schema
from grader.course.errors import CourseError, StoreError
from grader.course.times import utc_now
from grader.course.urls import require_extra

REVISION = "0001"  # the newest migration; known here so that most starts need not import Alembic
MIGRATIONS = Path(__file__).with_name("migrations")
MOVED = "the course has moved to PostgreSQL, and its server needs a restart"

# A machine that has gone silent must become an error within seconds. The URL's own options come first.
_POSTGRESQL_OPTIONS = {
    "application_name": "pivotlab",
    "client_encoding": "utf8",
    "connect_timeout": "5",
    "keepalives_idle": "10",
    "keepalives_interval": "5",
    "tcp_user_timeout": "20000",
}
_NO_PRIVILEGE = "42501"

log = logging.getLogger(__name__)


def connect(url: str | sa.URL) -> sa.Engine:
    url = sa.make_url(url)
    if url.get_backend_name() == "sqlite":
        engine = sa.create_engine(url, connect_args={"timeout": 30}, max_overflow=-1, hide_parameters=True)
        sa.event.listen(engine, "connect", _configure_sqlite)
        return engine
    require_extra("PostgreSQL", "psycopg")
    url = url.set(drivername="postgresql+psycopg", query={**_POSTGRESQL_OPTIONS, **url.query})
    engine = sa.create_engine(url, pool_size=10, pool_pre_ping=True, hide_parameters=True)
    sa.event.listen(engine, "connect", _configure_postgresql)
    return engine


def _configure_postgresql(connection: Any, _record: object) -> None:
    # A frozen process must not hold a row, or make others wait for it, for ever.
    connection.execute("SET idle_in_transaction_session_timeout = '60s'; SET lock_timeout = '30s'")
    connection.commit()


def _configure_sqlite(connection: Any, _record: object) -> None:
    connection.isolation_level = None  # `transaction` begins them
    # FULL: a submission that was acknowledged survives a power cut.
    for pragma in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {pragma}")


@contextmanager
def transaction(engine: sa.Engine, *, write: bool = False) -> Iterator[sa.Connection]:
    """A reader sees one snapshot. A writer that checks before it writes must also lock a row."""
    committing = False
    try:
        with engine.connect() as db:
            if engine.dialect.name == "sqlite":
                db.exec_driver_sql("BEGIN IMMEDIATE" if write else "BEGIN")
            elif not write:
                db.execution_options(isolation_level="REPEATABLE READ")
            yield db
            committing = write
            db.commit()
    except sa.exc.TimeoutError as error:
        log.error("the database failed: every connection is in use")
        raise StoreError("The course's database is too busy. Nothing was saved; try again.") from error
    except sa.exc.DBAPIError as error:
        if _is_bug(error):
            raise
        cause = str(error.orig).partition("\n")[0]
        log.error("the database failed: %s", cause)
        if engine.dialect.name != "sqlite":
            engine.dispose()  # after a failover, the open connections may lead to a read-only server
        unknown = committing and error.connection_invalidated
        outcome = "It may not have saved this" if unknown else "Nothing was saved"
        raise StoreError(f"The course's database failed ({cause}). {outcome}; try again.") from error


def _is_bug(error: sa.exc.DBAPIError) -> bool:
    """Whether it is a fault of ours, which neither waiting nor the operator will mend."""
    if str(error.orig) == MOVED or getattr(error.orig, "sqlstate", None) == _NO_PRIVILEGE:
        return False
    return isinstance(error, sa.exc.IntegrityError | sa.exc.ProgrammingError | sa.exc.DataError)


def clock_offset(engine: sa.Engine) -> timedelta:
    """How far the database's clock is ahead of this machine's."""
    if engine.dialect.name == "sqlite":
        return timedelta()
    with transaction(engine) as db:
        return db.execute(sa.select(sa.func.clock_timestamp())).scalar_one() - utc_now()


def stored_revision(db: sa.Connection) -> str | None:
    if not sa.inspect(db).has_table("alembic_version"):
        return None
    return db.scalar(sa.text("SELECT version_num FROM alembic_version"))


def migrate(engine: sa.Engine) -> None:
    """Brings an empty or an older database up to date, wholly or not at all."""
    with transaction(engine, write=True) as db:
        upgrade(db)


def upgrade(db: sa.Connection) -> None:
    from alembic import command
    from alembic.config import Config
    from alembic.script import ScriptDirectory

    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    lock_schema(db)
    if (revision := stored_revision(db)) and revision not in known:
        raise CourseError(
            f"This course was saved by a newer PivotLab (schema {revision}; this one knows up to "
            f"{REVISION}). Upgrade PivotLab to open it. Nothing was changed."
        )
    config.attributes["connection"] = db
    command.upgrade(config, "head")


def lock_schema(db: sa.Connection) -> None:
    """Whoever makes or alters tables takes turns. In SQLite every writer does so already."""
    if db.dialect.name != "sqlite":
        db.execute(sa.text("SELECT pg_advisory_xact_lock(hashtext('pivotlab schema'))"))


def copy_to_sqlite(source: sa.Engine, path: Path) -> None:
    """Copies one snapshot of every table into a new file, while others go on writing."""
    target = connect(sqlite_url(path))
    try:
        migrate(target)
        with transaction(source) as old, transaction(target, write=True) as new:
            copy_tables(old, new)
    finally:
        target.dispose()


def copy_tables(old: sa.Connection, new: sa.Connection) -> None:
    for table in schema.metadata.sorted_tables:
        rows = old.execute(table.select().execution_options(yield_per=200))
        for batch in rows.mappings().partitions():
            new.execute(table.insert(), [dict(row) for row in batch])


def sqlite_url(path: Path) -> sa.URL:
    return sa.URL.create("sqlite", database=str(path))
