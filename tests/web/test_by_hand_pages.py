"""The by-hand sheet and its practice pages."""

import pytest
from playwright.sync_api import expect
from streamlit.testing.v1 import AppTest

from grader.byhand import KINDS, make_problem, mark
from grader.byhand.forms import as_grid, as_line
from grader.course.practice import PracticeStore
from grader.errors import UserError
from grader.web.byhand.results import marked_latex
from grader.web.practice.variants import Practice
from tests.web.browser import press


def type_along(page, first, cells):
    page.get_by_label(first, exact=True).click()
    for number, cell in enumerate(cells):
        if number:
            page.keyboard.press("Tab")
        page.keyboard.type(cell)


def test_a_problem_is_typed_marked_mended_and_ended(page, practice_server, store):
    practice = Practice(KINDS["hand_lu"], store)
    variant = practice.variant
    L, U, det = practice.problem(variant).parts
    page.goto(practice_server.url + "/hand-lu")
    cells = [str(entry) for row in L.answer.rows for entry in row]
    type_along(page, "L, row 1, column 1", [*cells[:3], "77", *cells[4:]])
    page.get_by_label("det", exact=True).fill("*<b>1")
    expect(page.locator(".pl-unreadable")).to_contain_text("*<b>1")
    page.get_by_label("det", exact=True).fill(det.model_answer)
    press(page, "Check")  # at once, with the last value not yet sent
    marking = page.locator(".st-key-hand-marking")
    expect(marking.locator(".pl-verdict")).to_contain_text(["One entry is wrong.", "Left empty.", "Right."])
    expect(marking.locator(".pl-score")).to_be_in_viewport()
    expect(marking.locator(".fbox")).to_have_count(1)

    page.reload()
    expect(page.get_by_label("L, row 2, column 1")).to_have_value("77")
    page.get_by_label("L, row 2, column 1").fill(cells[3])
    page.get_by_text("Lines of text").click()
    expect(page.get_by_label("L", exact=True)).to_have_value(L.model_answer)
    page.get_by_label("U", exact=True).fill(U.model_answer)
    page.get_by_role("button", name="Check").dblclick()
    expect(marking).to_contain_text("Full marks")

    press(page, "Show the solution")
    expect(page.locator(".st-key-hand-solution .katex").first).to_be_visible()
    expect(page.get_by_role("button", name="Check")).to_have_count(0)
    expect(page.locator(".katex-error")).to_have_count(0)
    assert store.progress("hand_lu").checks == 2
    press(page, "New numbers")
    expect(page.get_by_label("L, row 2, column 1")).to_have_value("")
    assert practice.variant.seed != variant.seed
    page.get_by_role("link", name="All problems").click()
    expect(page.get_by_role("link", name="LU and the determinant")).to_contain_text("solved")


def sheet(problem, on_hand_in, draft=None):
    def script(problem, on_hand_in, draft):
        from grader.web.byhand import answer_sheet

        answer_sheet(problem, "key", on_hand_in=on_hand_in, draft=draft)

    return AppTest.from_function(script, args=(problem, on_hand_in, draft), default_timeout=60).run()


@pytest.mark.parametrize("kind", KINDS)
def test_a_right_draft_comes_back_from_the_grids_with_full_marks(kind):
    problem, handed = make_problem(kind, 1), []
    app = sheet(problem, handed.append, {part.key: part.model_answer for part in problem.parts})
    assert not app.button[0].click().run().exception
    assert mark(problem, handed[0].answers).score == 1


def test_answers_are_handed_in_once_unless_they_were_refused():
    handed = []

    def take(hand_in):
        handed.append(hand_in)
        if len(handed) == 1:
            raise UserError("Not yet.")

    app = sheet(make_problem("hand_dft", 0), take)
    assert any("Not yet." in html.proto.body for html in app.button[0].click().run().get("html"))
    for _ in range(3):
        app.button[0].click().run()
    assert len(handed) == 2
    app.text_input[0].set_value("5")
    app.button[0].click().run()
    assert handed[2].answers["transform"][0] == ["5"]
    assert handed[2].token != handed[1].token


def test_a_change_of_form_loses_nothing():
    L = make_problem("hand_lu", 0).parts[0]
    grid = [["1", "0", "0"], ["0,5", "1", "0"], ["1 - 2", "sqrt(2)", "1"]]
    assert as_grid(L, as_line(L, grid)) == grid
    for unfinished in ("", "[1 0 0; 2"):
        assert as_line(L, as_grid(L, unfinished)) == unfinished


def test_the_wrong_entry_is_the_one_in_the_box():
    marking = mark(make_problem("hand_lu", 0), {"L": "[1 0 0; 2 1 0; 2 1/7 1]"})
    latex = marked_latex(marking.parts[0])
    assert latex.count("boxed") == 1
    assert r"\boxed{\textstyle \frac{1}{7}}" in latex


def test_a_variant_whose_solution_was_seen_takes_no_more_answers(tmp_path):
    one, other = (Practice(KINDS["hand_lu"], PracticeStore(tmp_path)) for _ in range(2))
    seed = one.variant.seed
    other.end(seed)
    with pytest.raises(UserError, match="ended"):
        one.check(seed, {"det": "1"})


@pytest.mark.parametrize("draft", ["{", "[]", '{"version": 0, "seed": 1, "ended": true}'])
def test_an_unusable_variant_is_replaced(tmp_path, draft):
    store = PracticeStore(tmp_path)
    store.save_draft("hand_lu", draft)
    practice = Practice(KINDS["hand_lu"], store)
    assert practice.variant == practice.variant
    assert not practice.variant.ended


def test_practice_goes_on_where_nothing_can_be_stored(tmp_path):
    (tmp_path / "file").touch()
    practice = Practice(KINDS["hand_lu"], PracticeStore(tmp_path / "file" / "data"))
    variant = practice.variant
    practice.check(variant.seed, {"det": practice.problem(variant).parts[2].model_answer})
    assert practice.marking(practice.variant).score > 0
    assert "cannot be kept" in practice.storage_problem
