"""A course from its first sign-in to its exported grades, and the demo, as their users go through them."""

import io
import re
import signal

import openpyxl
import psutil
from playwright.sync_api import expect

from grader.course import schema
from grader.course.access import OPERATOR
from grader.course.submissions import list_submissions
from tests.web.answers import RIGHT, SIGNED_PIVOT
from tests.web.browser import editor, enter_code, offline_page, press
from tests.web.courses import (
    PASSWORD,
    PIVOTLAB,
    csv_rows,
    download,
    follow,
    manage,
    pick,
    see,
    served_course,
    settle,
    upload,
)
from tests.web.server import running, wait_until

ROSTER = "Class of 2027\n\nStudent ID;Full name\n0012345;Zoë Müller-Sample\n0012346;=1+1\n".encode("cp1252")


def accept(page, link):
    page.goto(link)
    page.get_by_label("New password").fill(PASSWORD)
    page.get_by_label("The same again").fill(PASSWORD)
    press(page, "Join the course")


def set_up_the_course(page, site):
    wait_until(lambda: "token=" in site.server.output)
    accept(page, re.search(r"http://\S+token=\w+", site.server.output)[0])
    follow(page, "Import your class list")
    upload(page, "class.csv", ROSTER)
    see(page, "The encoding was guessed")
    see(page, "2 new, 0 changed")
    press(page, "Import")
    invitations = csv_rows(download(page, "Download 2 invitations"))
    assert [row["name"] for row in invitations] == ["Zoë Müller-Sample", "'=1+1"]

    follow(page, "Overview")
    follow(page, "Make an assignment")
    page.get_by_label("Title").fill("First homework")
    pick(page, "Exercises", "gauss_solve")
    page.keyboard.press("Escape")
    see(page, "10 points in all")
    press(page, "Save")
    see(page, "Saved First homework. Due in")
    return invitations[0]["link"]


def do_the_homework(page, link):
    accept(page, link)
    follow(page, "Gaussian elimination with partial pivoting")
    enter_code(page, SIGNED_PIVOT)
    press(page, "Try the example")
    see(page, "The example works")
    page.get_by_role("button", name="Submit", exact=True).dblclick()
    see(page, "largest in absolute value")
    enter_code(page, RIGHT)
    press(page, "Submit")
    see(page, "100% · Full marks")
    page.reload()
    see(page, "100% · Full marks")
    see(page, "10 / 10 points")
    expect(editor(page)).to_contain_text("abs(M[k:, k])")


def test_a_course_from_its_roster_to_its_exported_totals(tmp_path, browser, page):
    with served_course(tmp_path) as site, offline_page(browser) as student:
        do_the_homework(student, set_up_the_course(page, site))
        right, wrong = list_submissions(site.course, OPERATOR, "hw1", student="0012345")
        assert 0 < wrong.score < right.score == 1

        follow(page, "Insight")
        expect(page.get_by_role("row", name="signed pivot")).to_contain_text("largest in absolute value")
        mistakes = page.locator(".js-plotly-plot", has_text="signed pivot")
        expect(mistakes.locator(".bartext")).to_have_text(["1"])

        follow(page, "Submissions")
        see(page, "10 of 10 points, after 2 attempts")
        pick(page, "Student", "0012346")
        see(page, "Nothing was submitted")
        settle(page)
        page.get_by_label("Points").fill("4.5")
        page.get_by_label("Comment").fill("Shown on paper")
        press(page, "Override")
        see(page, "4.5 of 10 points")

        # As if a faulty suite had graded her work.
        with site.course.transaction(write=True) as db:
            db.execute(schema.submissions.update().values(score=0.2))
        manage(page, "Regrade")
        press(page, "Preview the regrade")
        see(page, "1 grade would change")
        assert list_submissions(site.course, OPERATOR, "hw1", student="0012345")[0].score == 0.2
        press(page, "Apply the regrade")
        see(page, "1 grade changed")

        manage(page, "Log of changes")
        log = csv_rows(download(page, "Export all as CSV"))
        assert [(row["actor"], row["action"], row["before"], row["after"]) for row in log] == [
            ("teacher", "regrade", "2", "10"),
            ("teacher", "override", "", "4.5"),
        ]
        follow(page, "Gradebook")
        see(page, "2 of 2 students")
        totals = {row["student"]: row["total"] for row in csv_rows(download(page, "Export all as CSV"))}
        assert totals == {"0012345": "10", "0012346": "4.5"}
        sheet = openpyxl.load_workbook(io.BytesIO(download(page, "Export all as Excel"))).active
        assert [(row[1].value, row[1].data_type, row[-1].value) for row in sheet.iter_rows(min_row=2)] == [
            ("Zoë Müller-Sample", "s", 10),
            ("=1+1", "s", 4.5),
        ]

        children = psutil.Process(site.server.process.pid).children()
        assert children
        site.server.process.send_signal(signal.SIGINT)
        assert site.server.process.wait(60) == 0
        wait_until(lambda: not any(one.is_running() and one.status() != "zombie" for one in children))
        assert f"submission {right.id}: graded, score 1" in site.server.output
        assert "Traceback" not in site.server.output


def test_the_demo_is_entered_with_one_click_from_this_computer_alone(tmp_path, page):
    with running([*PIVOTLAB, "demo", "--no-browser", "--port"], tmp_path, seconds=400) as server:
        assert "graded Ada Sample" in server.output
        assert server.status("/", {"Host": "rebound.example"}) == 403
        assert server.status("/", {"X-Forwarded-For": "192.0.2.1"}) == 403
        page.goto(server.url)
        press(page, "Enter as a student")
        follow(page, "Gaussian elimination with partial pivoting")
        see(page, "The likely mistake")
        press(page, "Switch to the instructor")
        follow(page, "Insight")
        see(page, "1 student with 3 attempts")
        assert "Traceback" not in server.output
