"""Signing in, the cookie, and who may have which download."""

import subprocess
from datetime import timedelta
from http.cookies import SimpleCookie
from urllib.parse import urlencode

import pytest

from grader.course import accounts
from grader.course.access import OPERATOR
from grader.course.people import add_person
from grader.course.submitting import get_draft, submit
from grader.web.course.draft_route import draft_url
from tests.course.helpers import assign, new_code
from tests.web.courses import PASSWORD, PIVOTLAB, served_course
from tests.web.server import environment
from tests.web.test_launch import UPGRADE

PUBLIC = "https://nla.example"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with served_course(tmp_path_factory.mktemp("routes"), "<i>Numerics</i>", PUBLIC) as site:
        yield site


def cookie(response):
    (morsel,) = SimpleCookie(response.getheader("Set-Cookie")).values()
    return morsel


def test_the_cookie_is_hidden_from_scripts_and_secure_behind_tls(site):
    person, _ = site.join("cookie")
    form = {"id": " COOKIE ", "password": PASSWORD}
    plain, proxied = cookie(site.ask("/sign-in", form)), cookie(site.ask("/sign-in", form, Origin=PUBLIC))
    for one in (plain, proxied):
        assert (one["httponly"], one["samesite"], one["path"]) == (True, "lax", "/")
        assert int(one["max-age"]) == 30 * 86_400
        assert accounts.signed_in(site.course, one.value).id == person.id
    assert (bool(plain["secure"]), bool(proxied["secure"])) == (False, True)
    assert site.ask("/_stcore/stream", Origin=PUBLIC, **UPGRADE).status == 101


@pytest.mark.parametrize("origin", ["https://other.example", "http://127.0.0.1:1", "null", None])
def test_other_sites_cannot_post_or_connect(site, origin):
    person, token = site.join(f"from {origin}", role="instructor")
    for path in ("/sign-in", "/sign-out", "/password", "/export/invitations.csv"):
        form = {"id": person.id, "password": PASSWORD}
        assert site.ask(path, form, token=token, Origin=origin).status == 403
    assert site.ask("/_stcore/stream", token=token, Origin=origin, **UPGRADE).status == 403
    site.ask("/sign-out", token=token)  # nor does a mere link sign anyone out
    assert accounts.signed_in(site.course, token)


def test_signing_in_leads_only_to_our_own_pages(site):
    site.join("traveller")
    own = "/submissions?student=a%20b&item=lu"
    for wanted in (own, "//other.example", "/\\other.example", "https://other.example", "/\t/other.example"):
        response = site.ask(
            f"/sign-in?{urlencode({'next': wanted})}", {"id": "traveller", "password": PASSWORD}
        )
        assert response.getheader("Location") == (own if wanted == own else "/")


def test_guesses_are_throttled_and_shown_back_as_text(site):
    site.join('"><b>guessed')
    answers = [site.ask("/sign-in", {"id": '"><b>guessed', "password": "wrong"}) for _ in range(6)]
    assert [one.status for one in answers] == [403] * 5 + [429]
    assert "Try again in" in answers[-1].text
    assert "&lt;b&gt;guessed" in answers[0].text and "<i>" not in answers[0].text
    assert site.ask("/sign-in", {"id": "x" * 55_000}).status == 413


def test_an_invitation_survives_a_look_and_a_slip_and_then_works_once(site):
    add_person(site.course, OPERATOR, "invited")
    (invitation,) = accounts.invite(site.course, OPERATOR, ["invited"])
    path, good = f"/invite?token={invitation.token}", {"password": PASSWORD, "again": PASSWORD}
    assert site.ask(path).getheader("Referrer-Policy") == "same-origin"
    assert "differ" in site.ask(path, good | {"again": "other"}).text
    assert "at least 8" in site.ask(path, {"password": "short", "again": "short"}).text
    assert accounts.signed_in(site.course, cookie(site.ask(path, good)).value).id == "invited"
    assert site.ask(path, good).status == site.ask("/invite").status == 403


def test_a_new_password_and_signing_out_end_the_old_tokens(site):
    _, token = site.join("changer")
    new = {"password": "another one", "again": "another one"}
    assert site.ask("/password").getheader("Location") == "/sign-in?next=%2Fpassword"
    assert site.ask("/password", new | {"old": "wrong"}, token=token).status == 403
    fresh = cookie(site.ask("/password", new | {"old": PASSWORD}, token=token)).value
    assert not accounts.signed_in(site.course, token) and accounts.signed_in(site.course, fresh)
    assert cookie(site.ask("/sign-out", {}, token=fresh))["max-age"] == "0"
    assert not accounts.signed_in(site.course, fresh)


def test_downloads_are_for_instructors_and_a_submission_is_its_authors(site):
    (author, own), (_, other) = site.join("author"), site.join("other")
    _, teacher = site.join("colleague", role="instructor")
    assign(site.course, due=site.course.now() + timedelta(days=1))
    for name in (
        "grades.csv",
        "grades.xlsx?assignment=hw1",
        "log.csv",
        "assignments.toml",
        "invitations.csv",
    ):
        form = {} if name == "invitations.csv" else None
        answers = [site.ask(f"/export/{name}", form, token=token) for token in (None, other, teacher)]
        assert [one.status for one in answers] == [403, 403, 200], name
        assert answers[-1].getheader("Cache-Control") == "no-store"
    number = submit(site.course, author, "hw1", "gauss_solve", new_code())
    assert [site.ask(f"/waiting/{number}", token=token).status for token in (None, other, own)] == [
        403,
        403,
        200,
    ]
    assert site.ask(f"/waiting/{10**30}", token=own).status == 403


def test_an_ordinary_course_has_no_entry_without_a_password(site):
    site.join("sample-instructor", role="instructor")
    response = site.ask("/demo/instructor", {})
    assert response.status in (404, 405) and not response.getheader("Set-Cookie")


@pytest.mark.parametrize(
    ("words", "cause"), [(["--host", "0.0.0.0"], "are for a course"), (["."], "is not a course")]
)
def test_a_wrong_call_names_its_cause(tmp_path, words, cause):
    result = subprocess.run(
        [*PIVOTLAB, "serve", *words], cwd=tmp_path, env=environment(tmp_path), capture_output=True, text=True
    )
    assert result.returncode == 2
    assert cause in result.stderr


def test_a_draft_is_posted_only_by_its_author_from_our_pages(site):
    (author, token), (other, other_token) = site.join("drafter"), site.join("not-the-drafter")
    url = draft_url(author, "lu")
    assert site.ask(url, {"x": 1}, token=token).status == 204
    assert site.ask(url, {"x": 2}).status == 403
    assert site.ask(url, {"x": 3}, token=other_token).status == 403
    assert site.ask(url, {"x": 4}, token=token, Origin="https://elsewhere.example").status == 403
    assert site.ask(url, {"x": "5" * 200_000}, token=token).status == 413
    assert site.ask(draft_url(author, "nothing"), {"x": 6}, token=token).status == 400
    assert [get_draft(site.course, one, "lu") for one in (author, other)] == ["x=1", None]
