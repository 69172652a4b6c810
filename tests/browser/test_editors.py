import pytest
from playwright.sync_api import expect

from tests.browser.actions import press, slow_connection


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


def test_a_late_drawing_does_not_wipe_what_is_being_typed(page):
    with slow_connection(page):
        press(page, "Add in parallel")
        press(page, "Add in parallel")
        page.locator("[data-needed]").first.fill("2")
    expect(box(page, "e2")).to_be_visible()
    page.keyboard.press("Tab")
    expect(page.locator("[name=scheme]")).to_have_value("k_of_n(2, бак, e1, e2)")


@pytest.mark.parametrize(
    ("address", "field", "text", "tool"),
    [
        ("structure/?scheme=a&rates=0.001&at=1", "scheme", "parallel(a, b)", "[data-do=series]"),
        ("fault-tree/?tree=t%3Dor(a);a%3D0.5", "tree", "t = or(b); b = 0.1", "[data-do=addEvent]"),
        ("logic-scheme/?logic=a&rates=0.001&at=1", "logic", "a + b", "[data-grid] select"),
    ],
)
def test_no_tool_writes_over_text_that_is_not_read_yet(visit, address, field, text, tool):
    page = visit()
    page.goto(f"/calculators/{address}")
    tool = page.locator(tool).first
    expect(tool).to_be_enabled()
    with slow_connection(page):
        page.fill(f"[name={field}]", text)
        expect(tool).to_be_disabled()
    expect(tool).to_be_enabled()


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
    page.fill("[name=logic]", "a + !c")
    expect(page.get_by_label("Row 2, c")).to_have_value("failed")
