import zipfile
from datetime import UTC, datetime

import pytest
from playwright.sync_api import expect

from grader.course.access import OPERATOR
from grader.course.roster import import_roster
from grader.course.roster_files import read_roster
from tests.course.helpers import assign
from tests.interop.lms_samples import CANVAS, MOODLE
from tests.interop.samples import RIGHT, zipped
from tests.web.browser import press
from tests.web.courses import served_course, settle


@pytest.fixture
def lms_page(page, tmp_path):
    """The instructor's view of a course whose roster came from Canvas."""
    with served_course(tmp_path) as site:
        import_roster(site.course, OPERATOR, read_roster(CANVAS.export))
        assign(site.course, "lab2", title="Lab 2", due=datetime(2026, 3, 4, tzinfo=UTC))
        site.open(page, site.join("assistant", role="instructor")[1], "lms")
        yield page
        assert "Traceback" not in site.server.output


def upload(page, place, name, data):
    settle(page)
    uploader = page.get_by_test_id("stFileUploader").nth(place)
    uploader.locator("input").set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})
    expect(uploader).to_contain_text(name)
    settle(page)


def download(page, label):
    with page.expect_download() as started:
        press(page, label)
    return started.value


def test_a_handout_goes_out_an_archive_comes_in_and_the_grades_go_back(lms_page):
    page = lms_page
    with zipfile.ZipFile(download(page, "Download the handout").path()) as handout:
        assert "lab2/gauss_solve.py" in handout.namelist()

    upload(page, 0, "cut.zip", zipped(CANVAS.archive)[:-40])
    press(page, "Grade and record")
    expect(page.get_by_text("cut.zip: It is not a zip archive")).to_be_visible()

    slow = {"sleeper_40556_9900309_hw.py": "def gauss_solve(A, b):\n    while True: pass"}
    upload(page, 0, "class.zip", zipped(CANVAS.archive | slow | {"<b>**x**.py": RIGHT}))
    press(page, "Grade and record")
    expect(page.get_by_test_id("stProgress")).to_contain_text("of 4.")
    expect(page.get_by_text("Students recorded: 2.")).to_be_visible()
    for listed in ("strangerzed (40555): Nobody", "<b>**x**.py: Its name", "Young, Cy (cyoung)"):
        expect(page.get_by_text(listed)).to_be_visible()

    upload(page, 1, CANVAS.name, CANVAS.export)
    file = download(page, "Download the file to import")
    assert (file.suggested_filename, file.path().read_bytes()) == ("canvas-import.csv", CANVAS.imported)

    upload(page, 1, MOODLE.name, MOODLE.export)
    page.get_by_label("Its maximum in the LMS").fill("100")
    page.keyboard.press("Enter")
    expect(page.get_by_text("out of 100.")).to_be_visible()
    assert download(page, "Download the file to import").path().read_bytes() == MOODLE.imported
