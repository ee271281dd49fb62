"""Invitations, passwords and sign-in. The store holds only hashes of passwords and tokens."""

import hashlib
import secrets
import threading
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cache

import sqlalchemy as sa
from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from grader.course import throttle
from grader.course.access import (
    Actor,
    Person,
    as_instructor,
    as_member,
    load_people,
    load_person,
    person_from,
)
from grader.course.errors import CourseError, NotAllowedError
from grader.course.fields import id_key
from grader.course.folder import Course
from grader.course.schema import people, tokens

INVITATION_LASTS = timedelta(days=30)
SIGN_IN_LASTS = timedelta(days=30)
MIN_PASSWORD, MAX_PASSWORD = 8, 1000

# OWASP's Argon2id setting. Few hashes run at once, so a class that signs in together cannot fill the memory.
_hasher = PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)
_hashing = threading.Semaphore(4)


@dataclass(frozen=True)
class Invitation:
    """Works once. It cannot be shown again, since only its hash is kept."""

    person: Person
    token: str = field(repr=False)
    link: str = field(repr=False)
    expires_at: datetime


def invite(course: Course, actor: Actor, ids: Iterable[str] | None = None) -> list[Invitation]:
    """Invites these people, or all who have no password yet. Links that were sent before stay good."""
    with as_instructor(course, actor, write=True) as db:
        if ids is None:
            chosen = [person for person in load_people(db) if person.active and not person.has_password]
        else:
            chosen = [load_person(db, person_id) for person_id in ids]
        if joined := [person.id for person in chosen if person.has_password]:
            raise CourseError(
                f"{joined[0]} has joined already. For a new link, reset the password (--reset)."
            )
        return [new_invitation(course, db, person) for person in chosen]


def reset_password(course: Course, actor: Actor, person_id: str) -> Invitation:
    """Ends the person's password, sign-ins and earlier links, and invites them again."""
    with as_instructor(course, actor, write=True) as db:
        _set_password(course, db, load_person(db, person_id), None)
        return new_invitation(course, db, load_person(db, person_id))


def invited_person(course: Course, token: str) -> Person:
    """Whom the link is for. Looking does not use it up."""
    with course.transaction() as db:
        return _invited(course, db, token)


def accept_invitation(course: Course, token: str, password: str) -> str:
    """Sets the password, uses up the link, and returns a sign-in token."""
    invited_person(course, token)
    hashed = _hash(password)
    with course.transaction(write=True) as db:
        person = _invited(course, db, token, lock=True)
        _set_password(course, db, person, hashed)
        return new_sign_in(course, db, person)


def sign_in(course: Course, person_id: str, password: str) -> str:
    """A token for the cookie. An unknown id is answered exactly as a wrong password is."""
    with course.transaction(write=True) as db:
        query = people.select().where(people.c.id_key == id_key(person_id), people.c.active)
        row = db.execute(query.with_for_update(key_share=True)).first()
        # Counted before the check, so that parallel guesses cannot pass the limit.
        throttle.spend(db, throttle.SIGN_INS, course.seal(id_key(person_id)), course.now())
    if _matches(row.password_hash if row else None, password) and row:
        with course.transaction(write=True) as db:
            unchanged = query.where(people.c.password_hash == row.password_hash)
            if db.execute(unchanged.with_for_update(key_share=True)).first():
                throttle.forgive(db, throttle.SIGN_INS, course.seal(id_key(person_id)))
                return new_sign_in(course, db, person_from(row))
    raise NotAllowedError("The id or the password is wrong.")


def signed_in(course: Course, token: str | None) -> Person | None:
    """Whose cookie this is: the `actor` of every other call. None for a visitor."""
    with course.transaction() as db:
        return _holder(course, db, token or "", "sign-in")


def sign_out(course: Course, token: str) -> None:
    with course.transaction(write=True) as db:
        db.execute(tokens.delete().where(tokens.c.digest == _digest(token), tokens.c.purpose == "sign-in"))


def change_password(course: Course, actor: Actor, old: str, new: str) -> str:
    """Signs the actor out everywhere, and returns a new sign-in token."""
    with as_member(course, actor) as (_, me):
        hashed = _hash(new)
    sign_in(course, me.id, old)
    with as_member(course, actor, write=True) as (db, me):
        _set_password(course, db, me, hashed)
        return new_sign_in(course, db, me)


def new_invitation(course: Course, db: sa.Connection, person: Person) -> Invitation:
    if not person.active:
        raise CourseError(f"{person.id} has been dropped from the course. Restore them first.")
    expires_at = course.now() + INVITATION_LASTS
    token = _new_token(db, person, "invitation", expires_at)
    return Invitation(person, token, f"{course.settings.address}/invite?token={token}", expires_at)


def new_sign_in(course: Course, db: sa.Connection, person: Person) -> str:
    db.execute(tokens.delete().where(tokens.c.person == person.number, tokens.c.expires_at <= course.now()))
    return _new_token(db, person, "sign-in", course.now() + SIGN_IN_LASTS)


def _new_token(db: sa.Connection, person: Person, purpose: str, expires_at: datetime) -> str:
    token = secrets.token_hex(20)  # letters and digits only, so that mail programs keep the link whole
    row = {"digest": _digest(token), "person": person.number, "purpose": purpose, "expires_at": expires_at}
    db.execute(tokens.insert(), row)
    return token


def _holder(course: Course, db: sa.Connection, token: str, purpose: str, lock: bool = False) -> Person | None:
    query = (
        sa.select(people)
        .join(tokens)
        .where(tokens.c.digest == _digest(token), tokens.c.purpose == purpose)
        .where(tokens.c.expires_at > course.now(), people.c.active)
    )
    row = db.execute(query.with_for_update() if lock else query).first()
    return person_from(row) if row else None


def _invited(course: Course, db: sa.Connection, token: str, lock: bool = False) -> Person:
    if person := _holder(course, db, token, "invitation", lock):
        return person
    raise NotAllowedError(
        "This invitation has been used, has expired or is incomplete. "
        "If you have chosen a password, sign in; otherwise ask your instructor for a new link."
    )


def _set_password(course: Course, db: sa.Connection, person: Person, hashed: str | None) -> None:
    db.execute(people.update().where(people.c.number == person.number).values(password_hash=hashed))
    db.execute(tokens.delete().where(tokens.c.person == person.number))
    throttle.forgive(db, throttle.SIGN_INS, course.seal(id_key(person.id)))


def _digest(token: str) -> str:
    return hashlib.sha256(token.strip().encode(errors="replace")).hexdigest()


def _hash(password: str) -> str:
    if not MIN_PASSWORD <= len(password) <= MAX_PASSWORD:
        raise CourseError(
            f"A password needs at least {MIN_PASSWORD} characters, and at most {MAX_PASSWORD:,}."
        )
    with _hashing:
        return _hasher.hash(_as_bytes(password))


def _matches(hashed: str | None, password: str) -> bool:
    try:
        with _hashing:
            return _hasher.verify(hashed or _decoy(), _as_bytes(password[: MAX_PASSWORD + 1]))
    except VerificationError:
        return False


@cache
def _decoy() -> str:
    """Checked in place of a missing hash, so that the time taken does not tell who is in the course."""
    return _hasher.hash(secrets.token_hex())


def _as_bytes(password: str) -> bytes:
    # Keyboards differ in how they spell an accent.
    return unicodedata.normalize("NFKC", password).encode(errors="surrogatepass")
