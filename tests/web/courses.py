"""A served course, and what its people do in a browser."""

import csv
import io
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from urllib.parse import urlencode
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from grader.course import accounts
from grader.course.access import OPERATOR
from grader.course.creation import create_course
from grader.course.folder import Course, open_course
from grader.course.people import add_person
from grader.course.settings import DEFAULT_ADDRESS, Settings
from grader.web.course.served import Served
from tests.web.server import Server, running

PIVOTLAB = [sys.executable, "-m", "grader.cli"]
PASSWORD = "correct horse"


@dataclass(frozen=True)
class Site:
    server: Server
    course: Course

    @property
    def url(self):
        return self.server.url

    def join(self, person_id, name="", role="student"):
        """A new member with the usual password, and their sign-in token."""
        person = add_person(self.course, OPERATOR, person_id, name, role=role)
        (invitation,) = accounts.invite(self.course, OPERATOR, [person_id])
        return person, accounts.accept_invitation(self.course, invitation.token, PASSWORD)

    def open(self, page, token, path=""):
        page.context.add_cookies([{"name": Served(self.course).cookie, "value": token, "url": self.url}])
        page.goto(f"{self.url}/{path}")

    def ask(self, path, form=None, *, token=None, **headers):
        """One request, a post if there is a form. It is from our pages unless `Origin` is given."""
        headers = {"Origin": self.url} | headers
        if token:
            headers["Cookie"] = f"{Served(self.course).cookie}={token}"
        connection = HTTPConnection("127.0.0.1", self.server.port, timeout=60)
        try:
            method, body = ("GET", None) if form is None else ("POST", urlencode(form))
            connection.request(method, path, body, {name: one for name, one in headers.items() if one})
            response = connection.getresponse()
            response.text = response.read().decode(errors="replace") if response.status != 101 else ""
            return response
        finally:
            connection.close()


@contextmanager
def served_course(folder, title="Numerics", address=DEFAULT_ADDRESS):
    create_course(folder / "course", Settings(title, ZoneInfo("Europe/Berlin"), address), "teacher")
    command = [*PIVOTLAB, "serve", "course", "--no-browser", "--jobs", "1", "--allow-unisolated", "--port"]
    with running(command, folder) as server, open_course(folder / "course", allow_unisolated=True) as course:
        yield Site(server, course)


def see(page, text):
    expect(page.get_by_text(text).first).to_be_visible()


def settle(page):
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def follow(page, label):
    settle(page)
    page.get_by_role("link", name=label).first.click()


def manage(page, label):
    """Opens a page of the instructor's Manage menu."""
    settle(page)
    page.get_by_text("Manage", exact=True).filter(visible=True).first.click()
    page.get_by_test_id("stTopNavPopover").get_by_text(label).click()


def pick(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.keyboard.type(option)
    page.get_by_role("option", name=option).first.click()


def upload(page, name, data):
    page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})


def download(page, label):
    with page.expect_download() as started:
        page.get_by_text(label).click()
    return started.value.path().read_bytes()


def csv_rows(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))
