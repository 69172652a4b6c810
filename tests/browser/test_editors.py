import pytest
from playwright.sync_api import expect

from tests.browser.actions import press


@pytest.fixture
def page(visit):
    page = visit()
    page.goto("/calculators/structure/?scheme=бак&rates=0.001&at=100")
    expect(page.locator(".canvas .picked")).to_have_count(1)
    return page


def box(page, name):
    return page.locator(".canvas").first.get_by_text(name, exact=True)


def test_a_diagram_is_built_by_pointing_and_undone(page):
    text, name = page.locator("[name=scheme]"), page.locator("[data-name]").first
    for element, button in (
        ("Н1", "Add in series"),
        ("Н2", "Add in parallel"),
        ("Н3", "Add in parallel"),
    ):
        name.fill(element)
        press(page, button)
    page.locator("[data-needed]").first.fill("2")
    page.keyboard.press("Tab")
    expect(text).to_have_value("series(бак, k_of_n(2, Н1, Н2, Н3))")

    box(page, "бак").click()
    press(page, "Remove")
    expect(text).to_have_value("k_of_n(2, Н1, Н2, Н3)")
    press(page, "Undo")
    expect(box(page, "бак")).to_be_visible()


def test_a_diagram_is_built_from_the_keyboard(page):
    page.locator(".canvas").first.focus()
    for key in ("s", "p", "s", "ArrowLeft", "ArrowLeft", "Delete", "Control+z"):
        page.keyboard.press(key)
    expect(page.locator("[name=scheme]")).to_have_value("series(бак, parallel(e1, series(e2, e3)))")


def test_typing_redraws_and_a_slip_gets_its_position(page):
    page.fill("[name=scheme]", "пар(насос, кран")
    expect(page.locator(".editor-message").first).to_contain_text("position 16")
    page.locator("[name=scheme]").press_sequentially(")")
    expect(box(page, "кран")).to_be_visible()


def test_the_logic_grid_and_its_text_follow_each_other(visit):
    page = visit()
    page.goto("/calculators/logic-scheme/?logic=t+a+b+%2B+t+!a.open&rates=0.001&at=1")
    expect(page.get_by_label("In every row, t")).to_have_value("works")
    page.get_by_label("Row 2, b").select_option("failed")
    expect(page.locator("[name=logic]")).to_have_value("t (a b + !a.open !b)")
