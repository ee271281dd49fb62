"""The tables. A change here needs a migration in migrations/versions, and a new `database.REVISION`."""

from datetime import UTC, datetime

import sqlalchemy as sa


class Moment(sa.TypeDecorator[datetime]):
    """UTC without a zone in the database, since SQLite has none; always with one in Python."""

    impl = sa.DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: sa.Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: sa.Dialect) -> datetime | None:
        # Several times as fast as `replace`, which tells in a gradebook.
        return value and datetime.combine(value, value.time(), UTC)


# SQLite can alter a constraint later only if it has a name.
metadata = sa.MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    }
)

# One row. Instructors' changes lock it, and so take turns.
course = sa.Table(
    "course",
    metadata,
    sa.Column("secret_check", sa.Text, primary_key=True),
    sa.Column("created_at", Moment, nullable=False),
    sa.Column("sample_seal", sa.Text),
)

people = sa.Table(
    "people",
    metadata,
    sa.Column("number", sa.Integer, primary_key=True),
    sa.Column("id", sa.Text, nullable=False),
    sa.Column("id_key", sa.Text, nullable=False, unique=True),
    sa.Column("name", sa.Text, nullable=False),
    sa.Column("email", sa.Text, nullable=False),
    sa.Column("section", sa.Text, nullable=False),
    sa.Column("other_ids", sa.JSON, nullable=False),
    sa.Column("role", sa.Text, nullable=False),
    sa.Column("active", sa.Boolean, nullable=False),
    sa.Column("password_hash", sa.Text),
)

tokens = sa.Table(
    "tokens",
    metadata,
    sa.Column("digest", sa.Text, primary_key=True),
    sa.Column("person", sa.ForeignKey("people.number"), nullable=False, index=True),
    sa.Column("purpose", sa.Text, nullable=False),
    sa.Column("expires_at", Moment, nullable=False),
)

throttle = sa.Table(
    "throttle",
    metadata,
    sa.Column("id", sa.Integer, primary_key=True),
    sa.Column("key", sa.Text, nullable=False, index=True),
    sa.Column("expires_at", Moment, nullable=False, index=True),
)

assignments = sa.Table(
    "assignments",
    metadata,
    sa.Column("id", sa.Text, primary_key=True),
    sa.Column("title", sa.Text, nullable=False),
    sa.Column("description", sa.Text, nullable=False),
    sa.Column("points", sa.JSON, nullable=False),  # pairs of item and points, in order
    sa.Column("opens", Moment),
    sa.Column("due", Moment, nullable=False),
    sa.Column("closes", Moment),
    sa.Column("late_penalty", sa.Double, nullable=False),
    sa.Column("attempts", sa.Integer),
    sa.Column("counts", sa.Text, nullable=False),
    sa.Column("feedback", sa.Text, nullable=False),
    sa.Column("release_answers", sa.Boolean, nullable=False),
)

extensions = sa.Table(
    "extensions",
    metadata,
    sa.Column("assignment", sa.ForeignKey("assignments.id"), primary_key=True),
    sa.Column("person", sa.ForeignKey("people.number"), primary_key=True),
    sa.Column("due", Moment),
    sa.Column("closes", Moment),
    sa.Column("extra_attempts", sa.Integer, nullable=False),
)

# Narrow rows, so that a gradebook reads them all at once. What is large is in `contents`.
submissions = sa.Table(
    "submissions",
    metadata,
    sa.Column("id", sa.Integer, primary_key=True),
    sa.Column("person", sa.ForeignKey("people.number"), nullable=False),
    sa.Column("assignment", sa.ForeignKey("assignments.id")),  # NULL: practice
    sa.Column("item", sa.Text, nullable=False),
    sa.Column("token", sa.Text, nullable=False),
    sa.Column("submitted_at", Moment, nullable=False),
    sa.Column("seed", sa.BigInteger, nullable=False),
    sa.Column("suite_version", sa.BigInteger, nullable=False),
    sa.Column("status", sa.Text, nullable=False, index=True),
    sa.Column("graded_at", Moment, index=True),
    sa.Column("score", sa.Double),
    sa.Column("mistake", sa.Text),
    sa.Column("diagnosis", sa.Text),
    sa.UniqueConstraint("person", "token"),
    # Holds all that a grade needs, for one student or for the class.
    sa.Index("ix_submissions_grades", "assignment", "person", "item", "submitted_at", "score"),
)

contents = sa.Table(
    "contents",
    metadata,
    sa.Column("submission", sa.ForeignKey("submissions.id"), primary_key=True),
    sa.Column("work", sa.JSON, nullable=False),  # a Source, or the answers to a by-hand problem
    sa.Column("result", sa.JSON(none_as_null=True)),  # a Report or a Marking
)

# A submission has a row here exactly while its status is "queued".
jobs = sa.Table(
    "jobs",
    metadata,
    sa.Column("submission", sa.ForeignKey("submissions.id"), primary_key=True),
    sa.Column("turn", sa.Integer, nullable=False),  # how many of the same student's were waiting before it
    sa.Column("tries", sa.Integer, nullable=False),
    sa.Column("lease", sa.Text),
    sa.Column("not_before", Moment),  # the end of the lease, or of the pause after a fault
    sa.Column("problem", sa.Text),
)

drafts = sa.Table(
    "drafts",
    metadata,
    sa.Column("person", sa.ForeignKey("people.number"), primary_key=True),
    sa.Column("item", sa.Text, primary_key=True),
    sa.Column("text", sa.JSON, nullable=False),  # as JSON, since PostgreSQL's text cannot hold NUL
    sa.Column("saved_at", Moment, nullable=False),
)

overrides = sa.Table(
    "overrides",
    metadata,
    sa.Column("assignment", sa.ForeignKey("assignments.id"), primary_key=True),
    sa.Column("person", sa.ForeignKey("people.number"), primary_key=True),
    sa.Column("item", sa.Text, primary_key=True),
    sa.Column("points", sa.Double, nullable=False),
    sa.Column("comment", sa.Text, nullable=False),
)

# Plain ids and no foreign keys: an entry outlives what it speaks of.
grade_log = sa.Table(
    "grade_log",
    metadata,
    sa.Column("id", sa.Integer, primary_key=True),
    sa.Column("time", Moment, nullable=False),
    sa.Column("actor", sa.Text, nullable=False),
    sa.Column("action", sa.Text, nullable=False),
    sa.Column("assignment", sa.Text, nullable=False),
    sa.Column("student", sa.Text),
    sa.Column("item", sa.Text),
    sa.Column("before", sa.Double),
    sa.Column("after", sa.Double),
    sa.Column("comment", sa.Text, nullable=False),
)
