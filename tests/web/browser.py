"""Drives the app's pages in the system's Chromium."""

import shutil
from contextlib import contextmanager
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from grader.web.local import is_loopback

PATIENCE_MS = 60_000
FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@contextmanager
def chromium():
    path = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if not path:
        pytest.skip("Chromium is not on PATH.")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=FLAGS)
        yield browser
        browser.close()


@contextmanager
def offline_page(browser, **options):
    """A page in a fresh profile. A request that would leave this computer is blocked, and fails the test."""
    strays, errors = [], []

    def block(route):
        strays.append(route.request.url)
        route.abort()

    context = browser.new_context(**{"viewport": {"width": 1366, "height": 768}} | options)
    context.set_default_timeout(PATIENCE_MS)
    context.route(lambda url: url.startswith("http") and not is_loopback(urlsplit(url).hostname), block)
    context.on("weberror", lambda event: errors.append(event.error))
    try:
        yield context.new_page()
    finally:
        context.close()
    assert not strays, f"The page asked other hosts for {strays}"
    assert not errors, f"The page's scripts raised {errors}"


def editor(page):
    return page.locator(".cm-content")


def enter_code(page, code):
    """Replaces the editor's text as a paste does, so that nothing is indented a second time."""
    editor(page).click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(code)


def type_at_end(page, keys):
    """Presses one key after the other."""
    editor(page).press("ControlOrMeta+End")
    page.keyboard.type(keys)


def press(page, label):
    page.get_by_role("button", name=label, exact=True).click()


def downloaded_code(page):
    """The whole text. The page itself holds only the lines that are in view."""
    with page.expect_download() as download:
        press(page, "Download")
    return download.value.path().read_text()
