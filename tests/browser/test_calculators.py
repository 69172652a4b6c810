from playwright.sync_api import expect

from calculators.catalogue import sheets
from tests.browser.actions import fits_the_screen, press


def test_a_visitor_pastes_times_and_gets_a_result_with_a_link(visit):
    page = visit(language="ru")
    page.goto("/calculators/moments-fit/")
    page.fill("[name=times]", "Наработка, ч\n10,5\n20\n30\n40\n50\n60\n70\n79,5")
    press(page, "Calculate")
    page.wait_for_url("**#result")

    linked = visit()
    linked.goto(page.url)
    expect(linked.locator(".answer mn", has_text="45").first).to_be_visible()


def test_every_calculator_fits_a_phone_and_has_its_fonts(visit):
    page = visit(language="ru", width=360)
    for slug in sheets():
        page.goto(f"/calculators/{slug}/")
        assert fits_the_screen(page), slug
    loaded = page.evaluate(
        "document.fonts.ready.then(all => [...all]"
        ".filter(font => font.status == 'loaded').map(font => font.family))"
    )
    assert {"STIX Two Math", "STIX Two Text", "Source Sans 3"} <= set(loaded)
