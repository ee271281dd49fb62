"""A learner's journeys, in a real browser."""

import json

import pytest
from playwright.sync_api import expect

from grader.grading import load_catalogue
from tests.web.answers import RIGHT, SIGNED_PIVOT
from tests.web.browser import downloaded_code, editor, enter_code, press, type_at_end
from tests.web.server import SERVE, running, wait_until

ADDRESS = "/exercise-gauss_solve"


@pytest.fixture
def exercise(page, practice_server, store):
    page.goto(practice_server.url + ADDRESS)
    expect(editor(page)).to_contain_text("import numpy")
    return load_catalogue().exercise("gauss_solve")


def result(page):
    return page.locator(".st-key-result")


def upload(page, name, data):
    page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})


def test_a_wrong_answer_is_explained_and_then_mended(page, store, exercise):
    expect(page.locator(".st-key-statement .katex").first).to_be_visible()
    enter_code(page, SIGNED_PIVOT)
    press(page, "Try the example")
    expect(result(page)).to_contain_text("The example works")
    assert store.progress("gauss_solve").checks == 0

    press(page, "Check")
    diagnosis = page.locator(".pl-hint")
    expect(diagnosis).to_contain_text("absolute value")
    expect(diagnosis).to_be_in_viewport(ratio=1)
    expect(result(page)).to_contain_text("np.array(")
    expect(result(page).locator(".js-plotly-plot .legend").last).to_contain_text("failed")

    enter_code(page, RIGHT)
    page.keyboard.press("ControlOrMeta+Enter")
    expect(result(page)).to_contain_text("Full marks")
    expect(diagnosis).to_have_count(0)

    page.reload()
    expect(result(page)).to_contain_text("Check 2 · best so far 100%")
    assert downloaded_code(page) == RIGHT
    page.get_by_role("link", name="All exercises").click()
    expect(page.locator("a[href$='exercise-gauss_solve']")).to_contain_text("solved")


def test_no_keystroke_is_lost(page, store, exercise):
    enter_code(page, RIGHT)
    type_at_end(page, "# just before the click")
    page.get_by_role("button", name="Check", exact=True).dblclick()
    expect(result(page)).to_contain_text("Check 1")
    assert store.progress("gauss_solve").answer == RIGHT + "# just before the click"

    slow = RIGHT + "import time\ntime.sleep(1)\n"
    enter_code(page, slow)
    page.keyboard.press("ControlOrMeta+Enter")
    page.keyboard.type("# while it runs, r and c too", delay=40)
    wait_until(lambda: store.progress("gauss_solve").draft == slow + "# while it runs, r and c too")
    assert (store.progress("gauss_solve").checks, store.progress("gauss_solve").answer) == (2, slow)
    expect(result(page)).to_contain_text("the code has changed since")

    type_at_end(page, ", and before a reload")
    page.reload()
    assert downloaded_code(page) == slow + "# while it runs, r and c too, and before a reload"


def test_the_editor_indents_and_a_reset_can_be_taken_back(page, exercise):
    enter_code(page, "# mine\n")
    page.keyboard.type("def f(x):\nif x:\nreturn 1")
    mine = "# mine\ndef f(x):\n    if x:\n        return 1"
    press(page, "Reset")
    assert downloaded_code(page) == exercise.stub
    editor(page).press("ControlOrMeta+z")
    assert downloaded_code(page) == mine

    press(page, "Reset")
    page.reload()
    press(page, "Bring my code back")
    assert downloaded_code(page) == mine


def test_each_exercise_has_its_address_and_its_draft(page, practice_server, store):
    page.goto(practice_server.url + "/exercise-first")
    enter_code(page, "# my first")
    page.get_by_role("link", name="Next").click()
    expect(page).to_have_url(practice_server.url + "/exercise-second")
    expect(editor(page)).to_contain_text("def second(")
    enter_code(page, "# my second")
    page.go_back()
    expect(editor(page)).to_have_text("# my first")
    wait_until(lambda: store.progress("first").draft == "# my first")
    page.go_forward()
    expect(editor(page)).to_have_text("# my second")


def test_an_upload_is_checked_and_opened(page, exercise):
    cells = [{"cell_type": "code", "source": text} for text in ("%matplotlib inline", RIGHT)]
    enter_code(page, "# typed earlier")
    upload(page, "hw.ipynb", json.dumps({"nbformat": 4, "cells": cells}).encode())
    expect(result(page)).to_contain_text("Full marks")
    expect(editor(page)).to_contain_text("column_stack")
    press(page, "Bring my code back")
    expect(editor(page)).to_have_text("# typed earlier")

    upload(page, "hw (2).PY", SIGNED_PIVOT.encode("utf-16"))
    expect(result(page)).to_contain_text("absolute value")
    expect(editor(page)).to_contain_text("column_stack")  # the editor may get its text after the result
    upload(page, "huge.py", b"#" * 1_100_000)
    expect(result(page)).to_contain_text("1 MB")
    assert downloaded_code(page) == SIGNED_PIVOT


def test_hostile_text_stays_text(page, exercise):
    hostile = "<img src=x id=planted> **bold** [link](/x) $x$ :red[red] ```"
    enter_code(page, f"def gauss_solve(A, b):\n    print({hostile!r})\n    raise KeyError({hostile!r})\n")
    press(page, "Check")
    expect(result(page).locator(".pl-message").first).to_contain_text(hostile)
    expect(result(page).locator("code").last).to_contain_text(hostile)
    expect(result(page).locator("img, a, .katex")).to_have_count(0)


def test_faults_of_ours_cost_nothing(page, practice_server, store):
    suite = practice_server.folder / "pack" / "second" / "suite.py"
    working = suite.read_text()
    suite.write_text("raise RuntimeError('hidden cause')")
    page.goto(practice_server.url + "/exercise-second")
    enter_code(page, "def second(A, x, b):\n    return b - A @ x\n")
    press(page, "Check")
    expect(result(page)).to_contain_text("our fault")
    expect(result(page)).not_to_contain_text("hidden cause")
    assert "hidden cause" in practice_server.output
    suite.write_text(working)
    press(page, "Try again")
    expect(result(page)).to_contain_text("Check 1 · best so far 100%")

    [file] = store.folder.iterdir()
    file.unlink()
    file.mkdir()  # now nothing can be saved, even by root
    press(page, "Check")
    expect(result(page)).to_contain_text("This result was not saved")
    expect(result(page)).to_contain_text("Full marks")
    expect(editor(page)).to_contain_text("b - A @ x")


def test_work_goes_on_through_a_restart_and_without_isolation(page, tmp_path):
    with running(SERVE, tmp_path) as server:
        page.goto(server.url + ADDRESS)
        enter_code(page, SIGNED_PIVOT)
        press(page, "Check")
        expect(result(page)).to_contain_text("Check 1")
        expect(result(page)).not_to_contain_text("Not isolated")
    enter_code(page, RIGHT)
    with running(SERVE, tmp_path, port=server.port, PIVOTLAB_SANDBOX="portable"):
        expect(page.get_by_text("Saved", exact=True)).to_be_visible()
        press(page, "Check")
        expect(result(page)).to_contain_text("Full marks")
        expect(result(page)).to_contain_text("Check 2")
        expect(result(page)).to_contain_text("Not isolated")
