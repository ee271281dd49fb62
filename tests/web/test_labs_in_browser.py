"""A learner's visits to the labs, in a real browser."""

from PIL import Image
from playwright.sync_api import expect

from tests.web.answers import RIGHT


def reading(page, label):
    return page.get_by_test_id("stMetric").filter(has_text=label).get_by_test_id("stMetricValue")


def test_a_slider_and_the_learners_own_code_move_a_lab(page, practice_server, store):
    store.save_draft("gauss_solve", RIGHT.replace("return x", "return 1.001 * x"))
    page.goto(practice_server.url + "/labs")
    page.get_by_role("link", name="Hilbert matrices").click()
    expect(reading(page, "Condition number")).to_have_text("1.7·10¹⁶")
    page.get_by_role("slider").press("Home")
    expect(reading(page, "Condition number")).to_have_text("19.3")
    expect(page.locator(".js-plotly-plot").last).to_contain_text("n = 2")

    page.get_by_text("Run my own code").click()
    expect(reading(page, "Right digits")).to_have_text("3 of 16")
    page.get_by_role("link", name="Previous").click()
    expect(page.locator(".pl-callout")).to_contain_text("not started")
    page.get_by_role("link", name="Open condition_number").click()
    expect(page).to_have_url(practice_server.url + "/exercise-condition_number")


def test_a_picture_is_uploaded_after_a_bad_one(page, practice_server, tmp_path):
    def upload(data):
        file = {"name": "photo.png", "mimeType": "image/png", "buffer": data}
        page.locator("input[type=file]").set_input_files(file)

    page.goto(practice_server.url + "/lab-svd")
    expect(reading(page, "Numbers stored")).to_have_text("7.82%")
    upload(b"no picture")
    expect(page.locator(".pl-callout")).to_contain_text("not a picture")
    Image.linear_gradient("L").save(tmp_path / "ramp.png")
    upload((tmp_path / "ramp.png").read_bytes())
    expect(reading(page, "Relative error")).to_contain_text("10⁻")  # a ramp has rank one
    expect(page.locator(".pl-callout")).to_have_count(0)
