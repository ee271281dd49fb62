"""Moves a course from SQLite to PostgreSQL.

The steps are ordered so that, wherever one fails, at most one of the two databases takes the course's writes:
lock the file, fill PostgreSQL, close the file to writing for good, and only then change course.toml.
"""

import os

import sqlalchemy as sa
import tomli_w

from grader.course import database, schema
from grader.course.errors import CourseError
from grader.course.folder import SETTINGS_FILE, Course, write_private
from grader.course.urls import checked_url, without_password
from grader.text import decode_text


def move_to_postgresql(course: Course, url: str, *, save_password: bool) -> dict[str, int]:
    """Returns the number of rows in each table. A server that is still running can no longer write."""
    if course.settings.database:
        raise CourseError("This course is in PostgreSQL already. `pivotlab backup` copies it into SQLite.")
    url, path = checked_url(url, "database"), course.folder / SETTINGS_FILE
    if not os.access(path, os.W_OK):
        raise CourseError(f"{path} cannot be written, and has to name the new database.")
    setting = tomli_w.dumps({"database": url if save_password else without_password(url)})
    settings = f"{decode_text(path.read_bytes()).rstrip()}\n{setting}"
    target = database.connect(url)
    try:
        with course.transaction(write=True) as old:
            if old.scalar(sa.text("SELECT count(*) FROM sqlite_master WHERE name GLOB 'moved_*'")):
                raise CourseError(f"This course was moved before. Name its database in {path}.")
            with database.transaction(target, write=True) as new:
                counts = _fill(old, new)
            _close_to_writing(old)
    except sa.exc.DataError as error:
        cause = str(error.orig).partition("\n")[0]
        raise CourseError(f"PostgreSQL refused a stored value ({cause}). Nothing was changed.") from None
    finally:
        target.dispose()
    write_private(path, settings.encode())
    return counts


def _fill(old: sa.Connection, new: sa.Connection) -> dict[str, int]:
    database.lock_schema(new)
    if tables := sorted(sa.inspect(new).get_table_names()):
        raise CourseError(f"That database is not empty: it has the table {tables[0]}. Create a new one.")
    if (encoding := new.scalar(sa.text("SHOW server_encoding"))) != "UTF8":
        raise CourseError(
            f"That database is in {encoding}. Make one with `createdb --encoding UTF8 --template template0`."
        )
    database.upgrade(new)
    database.copy_tables(old, new)
    counts = _count_rows(old)
    if (copied := _count_rows(new)) != counts:
        short = next(name for name in counts if copied[name] != counts[name])
        raise CourseError(f"{copied[short]} of {counts[short]} rows of {short} arrived. Nothing was changed.")
    for table in schema.metadata.sorted_tables:
        if (column := table.autoincrement_column) is not None:
            sequence = sa.func.pg_get_serial_sequence(table.name, column.name)
            new.execute(sa.select(sa.func.setval(sequence, sa.func.max(column))))
    new.execute(sa.text(f"ANALYZE {', '.join(counts)}"))
    return counts


def _count_rows(db: sa.Connection) -> dict[str, int]:
    count = sa.select(sa.func.count())
    return {t.name: db.execute(count.select_from(t)).scalar_one() for t in schema.metadata.sorted_tables}


def _close_to_writing(old: sa.Connection) -> None:
    """Triggers also bind a server that has the file open, which would otherwise accept work and lose it."""
    for table in schema.metadata.tables:
        for change in ("INSERT", "UPDATE", "DELETE"):
            old.exec_driver_sql(
                f"CREATE TRIGGER moved_{table}_{change.lower()} BEFORE {change} ON {table} "
                f"BEGIN SELECT RAISE(ABORT, '{database.MOVED}'); END"
            )
