import pytest
from playwright.sync_api import expect

from calculators.catalogue import sheets
from tests.browser.actions import fits_the_screen, paste, press


def test_a_visitor_pastes_times_and_gets_a_result_with_a_link(visit):
    page = visit(language="ru")
    page.goto("/calculators/moments-fit/")
    page.fill("[name=times]", "Наработка, ч\n10,5\n20\n30\n40\n50\n60\n70\n79,5")
    press(page, "Calculate")
    page.wait_for_url("**#result")

    linked = visit()
    linked.goto(page.url)
    expect(linked.locator(".answer mn", has_text="45").first).to_be_visible()


@pytest.mark.slow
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


def test_a_method_shows_only_its_own_fields(visit):
    page = visit()
    page.goto("/calculators/redundancy/")
    page.select_option("[name=method]", "fractional")
    expect(page.locator("[name=needed]")).to_be_visible()
    expect(page.locator("[name=spares]")).to_be_hidden()


def test_a_table_is_edited_by_cells_pasted_whole_or_uploaded(visit, tmp_path):
    page = visit()
    page.goto("/calculators/field-data/")
    page.get_by_label("Aircraft hours, h, 2").fill("99999")
    press(page, "Calculate")
    expect(page.locator(".invalid-feedback")).to_contain_text("Row 2: the failure at 99")

    paste(page, "[aria-label='Aircraft hours, h, 2']", "Борт\tНалёт\n901\t8500\n902\t11500\n")
    press(page, "Calculate")
    expect(page.locator(".answer")).to_contain_text("Failures: 2.")

    (tmp_path / "cards.csv").write_text("Борт;Налёт\n901;8500,5", "cp1251")
    page.set_input_files("[name='cards.file']", tmp_path / "cards.csv")
    expect(page.locator(".answer")).to_contain_text("Failures: 1.")


def test_another_law_comes_with_parameters_to_start_from(visit):
    page = visit()
    page.goto("/calculators/life-law/")
    page.select_option("[name=law]", "normal")
    expect(page.locator("[name='parameters.mean']")).to_have_value("12000")
    page.fill("[name='parameters.mean']", "2000")
    page.select_option("[name=law]", "truncated-normal")
    page.select_option("[name=law]", "normal")
    press(page, "Calculate")
    expect(page.locator(".answer .equation").first).to_contain_text("0.5")


def test_the_answer_is_on_the_first_screen_of_a_phone(visit):
    page = visit(width=360)
    page.goto("/calculators/markov/")
    expect(page.locator(".glance .equation").first).to_be_in_viewport()
    page.locator(".glance a").click()
    expect(page.locator(".answer h2")).to_be_in_viewport()


def test_a_change_of_language_keeps_what_is_typed_in_self_study(visit):
    page = visit()
    page.goto("/calculators/failure-flow/practise/")
    cell = page.locator("[data-cell] input").first
    cell.fill("12.5")
    press(page, "Русский")
    expect(page.locator("html")).to_have_attribute("lang", "ru")
    expect(cell).to_have_value("12.5")
