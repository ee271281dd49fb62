"""Makes a new course."""

import secrets
from dataclasses import replace
from pathlib import Path

from grader.course import database, schema
from grader.course.access import load_person
from grader.course.accounts import Invitation, new_invitation
from grader.course.errors import CourseError
from grader.course.fields import line
from grader.course.folder import (
    DATABASE_FILE,
    SECRET_FILE,
    SETTINGS_FILE,
    Clock,
    new_folder,
    read_folder,
    write_private,
)
from grader.course.people import insert_person
from grader.course.settings import Settings, checked_address, format_settings
from grader.course.times import utc_now


def create_course(
    folder: Path, settings: Settings, instructor: str, name: str = "", *, now: Clock = utc_now
) -> Invitation:
    """Writes the course's files, never over another's, and invites its first instructor."""
    settings = replace(
        settings, title=line(settings.title, "The title"), address=checked_address(settings.address)
    )
    instructor = line(instructor, "The instructor's id")
    with new_folder(folder):
        write_private(folder / SETTINGS_FILE, format_settings(settings).encode())
        write_private(folder / SECRET_FILE, secrets.token_hex(32).encode())
        if not settings.database:
            write_private(folder / DATABASE_FILE, b"")
        with replace(read_folder(folder), now=now) as course:
            database.migrate(course.engine)
            with course.transaction(write=True) as db:
                if db.execute(schema.course.select()).first():
                    raise CourseError("That database already holds a course. Give this one its own.")
                db.execute(
                    schema.course.insert().values(secret_check=course.seal("secret"), created_at=now())
                )
                insert_person(db, instructor, name, "instructor")
                return new_invitation(course, db, load_person(db, instructor))
