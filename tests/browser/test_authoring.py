from playwright.sync_api import expect

from tests.browser.actions import fits_the_screen, paste, press


def test_an_instructor_makes_a_practical_from_a_calculator_and_tries_it(visit):
    page = visit("instructor", language="ru", width=360)
    page.goto("/calculators/failure-flow/?method=poisson")
    press(page, "Make a practical of it")
    page.fill("[name=title-ru]", "Насосы")
    press(page, "Add this part")
    expect(page.locator("[name='low.rate']")).to_be_hidden()
    page.select_option("[name='way.rate']", "range")
    page.fill("[name='low.rate']", "0,001")
    page.fill("[name='high.rate']", "0,002")
    assert fits_the_screen(page)
    press(page, "Preview and publish")
    expect(page.locator("details.document")).to_have_count(10)
    assert fits_the_screen(page)

    press(page, "Try it as a student")
    paste(page, "[name='p1:expected']", "99\n0,5")
    press(page, "Check")
    expect(page.locator("[data-cell='p1:expected']")).to_have_attribute("data-verdict", "wrong")
    expect(page.locator("[name='p1:none']")).to_have_value("0,5")


def test_a_calculator_is_found_as_one_types_and_its_inputs_are_saved(visit):
    page = visit("student1")
    page.goto("/calculators/")
    page.get_by_role("searchbox").press_sequentially("простейший поток")
    page.get_by_role("link", name="Poisson flow").click()
    page.get_by_text("Save or load").click()
    page.fill("[name=saved-as]", "Pumps")
    page.keyboard.press("Enter")
    page.wait_for_url("**/saved/*/")
    expect(page.locator("[name=rate]")).to_have_value("0.002")
