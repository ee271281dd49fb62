"""What a course's pages show, and to whom."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import psutil
import pytest
from playwright.sync_api import expect

from grader.byhand import make_problem
from grader.course import accounts, hand, schema
from grader.course.access import OPERATOR
from grader.course.assignments import get_assignment, list_extensions
from grader.course.corrections import override
from grader.course.people import add_person
from grader.course.queue_status import queue_status
from grader.course.submissions import list_submissions
from grader.course.submitting import get_draft, save_draft, submit
from grader.grading import Source
from tests.course.helpers import GAUSS, assign
from tests.web.answers import RIGHT, SIGNED_PIVOT
from tests.web.browser import editor, enter_code, press
from tests.web.courses import PASSWORD, download, follow, manage, pick, see, served_course, settle, upload
from tests.web.server import wait_until

MARKUP = "**bold** <b class=injected>x</b> [link](http://example.invalid) :red[$x$]"
DAY = timedelta(days=1)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with served_course(tmp_path_factory.mktemp("pages"), f"Course {MARKUP}") as site:
        yield site
        assert "Traceback" not in site.server.output


def open_assignment(site, name, **settings):
    return assign(site.course, name, **{"due": site.course.now() + DAY} | settings)


def graded(site, student, assignment, code):
    submit(site.course, student, assignment, GAUSS, Source.from_text(code))
    wait_until(lambda: not queue_status(site.course, OPERATOR).waiting)


def test_a_visitor_reads_and_runs_nothing_until_signed_in(site, page):
    site.join("visitor")
    page.goto(site.url)
    follow(page, "Back substitution")
    see(page, "Sign in to write and run code")
    expect(editor(page)).to_have_count(0)
    expect(page.get_by_text("Enter as")).to_have_count(0)
    follow(page, "Sign in to write and run code")
    page.get_by_label("Your id").fill("visitor")
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    expect(editor(page)).to_contain_text("def back_substitution")
    assert "pivotlab" not in page.evaluate("document.cookie")
    press(page, "Check")
    see(page, "Attempt 1")
    press(page, "Sign out")
    see(page, "Anyone can read the exercises")
    expect(page.get_by_text("Enter as")).to_have_count(0)


def test_a_student_reaches_no_other_page_or_work_by_its_address(site, page):
    (author, _), (_, token) = site.join("author"), site.join("curious")
    open_assignment(site, "shared")
    open_assignment(site, "later", opens=site.course.now() + DAY / 2, points={"cholesky": 1})
    graded(site, author, "shared", f"# private words\n{RIGHT}")
    for path in (f"submissions?student=author&assignment=shared&item={GAUSS}", "work-later-cholesky"):
        site.open(page, token, path)
        see(page, "This page is not open to you")
        expect(page.get_by_text("private words")).to_have_count(0)
    site.open(page, token, f"work-shared-{GAUSS}?student=author&submission=1")
    see(page, "Your results will appear here")
    see(page, "Submit a Python file")
    settle(page)
    expect(page.get_by_text("private words").or_(page.get_by_text("The model answer"))).to_have_count(0)


def test_a_reset_ends_an_open_tab_and_the_next_person_finds_no_unsaved_code(site, page):
    (first, token), (_, second) = site.join("first"), site.join("second")
    site.open(page, token, "exercise-vector_norm")
    expect(editor(page)).to_be_visible()
    settle(page)
    accounts.reset_password(site.course, OPERATOR, "first")
    enter_code(page, "# left behind")
    see(page, "Sign in to write and run code")
    assert get_draft(site.course, first, "vector_norm") is None
    site.open(page, second, "exercise-vector_norm")
    expect(editor(page)).to_contain_text("def vector_norm")


def test_a_draft_is_posted_and_goes_through_the_page_if_that_fails(site, page):
    student, token = site.join("drafter")
    site.open(page, token, "exercise-vector_norm")
    with page.expect_response("**/draft/**") as answer:
        enter_code(page, "# posted: π")
    assert answer.value.status == 204
    assert get_draft(site.course, student, "vector_norm") == "# posted: π"
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()
    follow(page, "Next")
    expect(editor(page)).not_to_contain_text("posted")
    follow(page, "Previous")
    expect(editor(page)).to_have_text("# posted: π")
    page.route("**/draft/**", lambda route: route.abort())
    enter_code(page, "# by the page")
    see(page, "Not saved yet")
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()
    assert get_draft(site.course, student, "vector_norm") == "# by the page"


def test_what_people_write_stays_text(site, page):
    (student, token), (_, teacher) = (
        site.join("<b>id", f"Name {MARKUP}"),
        site.join("reader", role="instructor"),
    )
    open_assignment(site, "text", title=f"Title {MARKUP}", description=f"Note {MARKUP}")
    graded(site, student, "text", f"def gauss_solve(A, b):\n    raise KeyError('Output {MARKUP}')")
    override(site.course, OPERATOR, "text", student.id, GAUSS, 1, f"Comment {MARKUP}")

    def stays_text(*kinds):
        for kind in kinds:
            expect(page.get_by_text(f"{kind} {MARKUP}").first).to_be_attached()
        settle(page)
        expect(page.locator(".injected, a[href*='example.invalid']")).to_have_count(0)

    site.open(page, token)
    stays_text("Course", "Name", "Title", "Note")
    follow(page, "My scores")
    stays_text("Comment", "Title")
    site.open(page, token, f"work-text-{GAUSS}")
    stays_text("Output", "Comment", "Title")
    site.open(page, teacher, "submissions?student=%3Cb%3Eid&assignment=text")
    stays_text("Output", "Comment")
    follow(page, "Assignments")
    see(page, "Export as TOML")
    stays_text("Title")


def test_the_page_lives_while_work_waits_and_keeps_to_a_quizs_rules(site, page):
    student, token = site.join("waiter")
    open_assignment(site, "quiz.1", attempts=2, feedback="score")
    site.open(page, token, f"work-quiz.1-{GAUSS}")
    enter_code(page, SIGNED_PIVOT)
    (worker,) = (
        one
        for one in psutil.Process(site.server.process.pid).children()
        if "grader.course.worker" in one.cmdline()
    )
    worker.suspend()
    try:
        press(page, "Submit")
        see(page, "Stored, and waiting to be graded")
        enter_code(page, "# typed meanwhile")
        wait_until(
            lambda: page.wait_for_timeout(50) or get_draft(site.course, student, GAUSS) == "# typed meanwhile"
        )
    finally:
        worker.resume()
    see(page, "Full feedback is shown after")
    see(page, "1 attempt left")
    expect(page.get_by_text("The likely mistake")).to_have_count(0)

    page.get_by_text("Submit a Python file or a notebook").click()
    upload(page, "mine.py", RIGHT.encode("utf-16"))
    press(page, "Submit this file")
    see(page, "100% · Full marks")
    expect(editor(page)).to_contain_text("abs(M[k:, k])")
    enter_code(page, f"{RIGHT}# once more")
    press(page, "Submit")
    see(page, "You have no attempts left")
    assert len(list_submissions(site.course, student, "quiz.1")) == 2
    site.open(page, token, f"exercise-{GAUSS}")
    see(page, "cannot be practised now")


def test_late_work_is_announced_and_the_model_answer_follows_the_closing(site, page):
    _, token = site.join("late")
    now = site.course.now()
    late = {"points": {"matrix_norm": 5}, "due": now - 1.5 * DAY, "late_penalty": 10, "release_answers": True}
    open_assignment(site, "late", closes=now + DAY, **late)
    site.open(page, token, "work-late-matrix_norm")
    see(page, "It earns 80% of its score")
    enter_code(page, "def matrix_norm(A, p): return 1")
    open_assignment(site, "late", closes=now - DAY, **late)
    press(page, "Submit")
    see(page, "“Homework” closed on")
    see(page, "The model answer")


def test_a_by_hand_answer_survives_a_reload_and_is_marked(site, page):
    student, token = site.join("pencil")
    open_assignment(site, "paper", points={"hand_gauss": 5})
    problem = make_problem("hand_gauss", hand.variant_seed(site.course, student, "paper", "hand_gauss", 0))
    site.open(page, token, "work-paper-hand_gauss")
    page.get_by_text("Lines of text").click()
    for part in problem.parts:
        page.get_by_label(part.key, exact=True).fill(part.model_answer)
        page.keyboard.press("Tab")
    expect(page.get_by_text("read as")).to_have_count(len(problem.parts))
    page.reload()
    press(page, "Submit")
    see(page, "100% · Full marks")
    see(page, "5 / 5 points")
    press(page, "Try again with new numbers")
    page.get_by_text("My earlier attempts").click()
    see(page, "Worked solution")
    expect(page.get_by_text("read as")).to_have_count(0)


def test_assignments_are_loaded_edited_extended_and_exported(site, page):
    _, token = site.join("editor", role="instructor")
    for name in ("first-in-the-list", "needs-time"):
        add_person(site.course, OPERATOR, name)
    toml = b'[[assignment]]\nid = "file"\ndue = 2090-03-08 18:07:00\nattempts = 2\npoints = { project = 2.5 }'
    site.open(page, token, "assignments")
    page.get_by_text("Load from TOML").click()
    upload(page, "hw.toml", toml)
    press(page, "Load")
    see(page, "Loaded 1 assignment")
    loaded = get_assignment(site.course, OPERATOR, "file")
    assert loaded.due == datetime(2090, 3, 8, 17, 7, tzinfo=UTC)

    page.locator("a[href$='edit-file']").click()
    page.get_by_label("Attempts for each exercise").fill("3")
    press(page, "Save")
    see(page, "Saved file")
    assert get_assignment(site.course, OPERATOR, "file") == replace(loaded, attempts=3)
    assert b"2090-03-08 18:07:00" in download(page, "Export as TOML")

    manage(page, "Extensions")
    pick(page, "Assignment", "file")
    pick(page, "Student", "needs-time")
    page.wait_for_url(lambda url: "student=needs-time" in url)
    settle(page)
    page.get_by_label("Extra attempts").fill("2")
    press(page, "Save the extension")
    expect(page.get_by_role("row", name="needs-time").get_by_role("cell").last).to_have_text("5")
    assert list(list_extensions(site.course, OPERATOR, "file")) == ["needs-time"]


def test_a_lab_runs_no_draft_of_an_exercise_that_is_rationed(site, page):
    student, token = site.join("experimenter")
    save_draft(site.course, student, "gershgorin", "def gershgorin(A):\n    raise KeyError('my draft ran')")
    site.open(page, token, "lab-discs")
    page.get_by_text("Run my own code").click()
    see(page, "my draft ran")
    open_assignment(site, "exam", points={"gershgorin": 1}, attempts=1)
    page.get_by_role("slider").first.press("ArrowLeft")
    see(page, "This exercise is graded in “Homework”")


def test_an_instructor_resets_a_password_and_has_failed_work_graded(site, page):
    (student, theirs), (_, token) = site.join("unlucky"), site.join("rescuer", role="instructor")
    open_assignment(site, "faulty")
    graded(site, student, "faulty", RIGHT)
    with site.course.transaction(write=True) as db:
        db.execute(
            schema.submissions.update().filter_by(person=student.number).values(status="failed", score=None)
        )
    site.open(page, token)
    press(page, "Grade them again")
    see(page, "Queued 1 submission again")
    wait_until(lambda: list_submissions(site.course, student, "faulty")[0].score == 1)

    follow(page, "People")
    pick(page, "Person", "unlucky")
    press(page, "Reset the password")
    link = page.get_by_test_id("stCode").locator("code")
    expect(link).to_contain_text("token=")
    assert accounts.invited_person(site.course, link.inner_text().rpartition("=")[2]).id == "unlucky"
    assert not accounts.signed_in(site.course, theirs)
