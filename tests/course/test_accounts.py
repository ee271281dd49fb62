from datetime import timedelta

import pytest

from grader.course import accounts, schema
from grader.course.assignments import list_assignments
from grader.course.errors import CourseError, NotAllowedError, TooFastError
from grader.course.people import add_person, list_people, set_active

PASSWORD = "pivot élément"


@pytest.fixture
def cookie(course, teacher, ada):
    return accounts.accept_invitation(course, accounts.invite(course, teacher, ["ada"])[0].token, PASSWORD)


def test_an_invitation_works_once_and_survives_a_look_and_a_weak_password(course, first_invitation):
    token = first_invitation.token
    assert first_invitation.link == f"https://nla.example/invite?token={token}"
    assert accounts.invited_person(course, token).id == "teacher"
    assert accounts.signed_in(course, token) is None
    with pytest.raises(CourseError, match="at least 8"):
        accounts.accept_invitation(course, token, "short")
    cookie = accounts.accept_invitation(course, token, PASSWORD)
    assert accounts.signed_in(course, cookie).is_instructor
    for used in (token, cookie):
        with pytest.raises(NotAllowedError, match="has been used"):
            accounts.accept_invitation(course, used, "another password")


def test_invitations_and_sign_ins_expire(course, first_invitation, cookie, clock):
    clock.time += timedelta(days=31)
    assert accounts.signed_in(course, cookie) is None
    with pytest.raises(NotAllowedError):
        accounts.invited_person(course, first_invitation.token)


def test_the_store_holds_no_token_or_password(course, first_invitation, cookie):
    with course.transaction() as db:
        stored = repr([db.execute(table.select()).all() for table in schema.metadata.sorted_tables])
    assert "$argon2id$" in stored
    assert not any(secret in stored for secret in (first_invitation.token, cookie, PASSWORD))


def test_sign_in_ignores_the_ids_case_and_sign_out_ends_one_cookie(course, cookie):
    second = accounts.sign_in(course, " ADA ", "pivot e\u0301le\u0301ment")
    accounts.sign_out(course, cookie)
    assert accounts.signed_in(course, cookie) is accounts.signed_in(course, None) is None
    assert accounts.signed_in(course, second).id == "ada"


@pytest.mark.parametrize("who", ["ada", "nobody\0", "teacher"])
def test_guessing_is_throttled_alike_for_every_id(course, cookie, who):
    for _ in range(5):
        with pytest.raises(NotAllowedError, match="The id or the password is wrong"):
            accounts.sign_in(course, who, "")
    with pytest.raises(TooFastError, match="5 minutes"):
        accounts.sign_in(course, who.upper(), PASSWORD)


def test_the_throttle_ends_and_spares_right_passwords(course, cookie, clock):
    for _ in range(5):
        with pytest.raises(NotAllowedError):
            accounts.sign_in(course, "ada", "guess")
    clock.time += timedelta(minutes=5)
    assert all(accounts.sign_in(course, "ada", PASSWORD) for _ in range(6))


def test_a_reset_ends_the_password_and_every_sign_in(course, teacher, cookie):
    invitation = accounts.reset_password(course, teacher, "ada")
    assert accounts.signed_in(course, cookie) is None
    with pytest.raises(NotAllowedError):
        accounts.sign_in(course, "ada", PASSWORD)
    assert (
        accounts.signed_in(course, accounts.accept_invitation(course, invitation.token, "a new one!")).id
        == "ada"
    )


def test_changing_a_password_needs_the_old_one(course, ada, cookie):
    with pytest.raises(NotAllowedError):
        accounts.change_password(course, ada, "guess", "a new one!")
    new = accounts.change_password(course, ada, PASSWORD, "a new one!")
    assert (accounts.signed_in(course, cookie), accounts.signed_in(course, new).id) == (None, "ada")
    assert accounts.sign_in(course, "ada", "a new one!")


def test_inviting_everyone_leaves_out_those_who_joined(course, teacher, cookie, bo):
    assert [one.person.id for one in accounts.invite(course, teacher)] == [bo.id, "teacher"]


def test_a_dropped_student_is_out_at_once_and_can_be_restored(course, teacher, ada, cookie):
    set_active(course, teacher, "ada", False)
    assert accounts.signed_in(course, cookie) is None
    with pytest.raises(NotAllowedError):
        list_assignments(course, ada)
    with pytest.raises(NotAllowedError):
        accounts.sign_in(course, "ada", PASSWORD)
    set_active(course, teacher, "ada", True)
    assert accounts.sign_in(course, "ada", PASSWORD)


def test_a_course_always_keeps_an_instructor(course, teacher):
    with pytest.raises(CourseError, match="last instructor"):
        set_active(course, teacher, "teacher", False)
    with pytest.raises(CourseError, match="taken"):
        add_person(course, teacher, "TEACHER")
    second = add_person(course, teacher, "second", role="instructor")
    set_active(course, second, "teacher", False)
    assert [person.active for person in list_people(course, second)] == [True, False]
