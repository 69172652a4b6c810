from playwright.sync_api import expect

from tests.browser.actions import press


def test_a_fault_tree_is_built_by_pointing_folded_and_solved(visit):
    page = visit()
    page.goto("/calculators/fault-tree/?tree=top%3Dor(valve);valve%3D0.5")
    text, picked = page.locator("[name=tree]"), page.locator(".canvas .picked")

    def box(name):
        return page.locator(f'.canvas [data-event="{name}"]')

    def change(field, value):
        page.locator(f"[data-field={field}]").fill(value)
        page.keyboard.press("Enter")

    expect(picked).to_have_attribute("data-event", "top")
    press(page, "Add a gate")
    box("e1").click()
    change("name", "main pump")
    change("data", "20")
    expect(page.locator(".field-tree .editor-message")).to_contain_text("main_pump")
    change("data", "0.2")
    page.keyboard.press("ArrowRight")
    expect(picked).to_have_attribute("data-event", "e2")
    change("name", "valve")
    page.keyboard.press("ArrowUp")
    page.locator("[data-field=kind]").select_option("xor")
    built = "top = or(valve, G1)\nG1 = xor(main_pump, valve)\nvalve = 0.5\nmain_pump = 0.2"
    expect(text).to_have_value(built)

    expect(box("valve")).to_have_count(2)
    press(page, "Fold or unfold")
    expect(box("main_pump")).to_have_count(0)
    press(page, "Remove")
    expect(text).to_have_value("top = or(valve)\nvalve = 0.5")
    press(page, "Undo")
    expect(text).to_have_value(built)
    press(page, "Calculate")
    expect(page.locator(".answer")).to_contain_text("0.6")
