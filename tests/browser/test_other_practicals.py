"""Practicals 2, 3 and 4, each from its variant to a graded PDF."""

import pytest
from playwright.sync_api import expect

from practicals.exercises import EXERCISES
from tests.browser.actions import download_pdf, fill_in, fits_the_screen, grade_by_keyboard, press
from tests.students import fleet_data, hydraulics, restorable
from tests.students.paper import as_fields


def start(visit, slug, language, width):
    page = visit("student1", language, width)
    page.locator(".rows a.btn").nth(EXERCISES[slug].number - 1).click()
    page.wait_for_url("**/work/*/")
    return page, {**EXERCISES[slug].printed[0], "convention": "standard"}


def apply(page, choices):
    for name, text in choices.items():
        page.locator(f"[name={name}]").evaluate("(field, text) => field.value = text", text)
    with page.expect_navigation():
        press(page, "Apply")


@pytest.mark.parametrize(
    ("slug", "student", "mistake", "language", "width", "figures"),
    [
        ("restorable", restorable, "survivors-left-out", "ru", 1280, 4),
        ("fleet-data", fleet_data, "suspensions-dropped", "ru", 360, 3),
        ("hydraulics", hydraulics, "rounded-to-one", "en", 360, 4),
    ],
    ids=["2", "3", "4"],
)
@pytest.mark.slow
def test_from_a_variant_to_a_graded_pdf(visit, slug, student, mistake, language, width, figures):
    page, data = start(visit, slug, language, width)
    if hasattr(student, "choices"):
        apply(page, student.choices(data))
    fill_in(page, as_fields(student.work(data, mistake=mistake)))
    page.fill("[name=conclusions]", "Done.")
    press(page, "Check")
    expect(page.locator(".notes li")).to_have_count(1)
    assert fits_the_screen(page)
    press(page, "Hand in…")
    press(page, "Hand in")
    page.wait_for_url("**/reports/*/")
    assert fits_the_screen(page)

    instructor = visit("instructor", language, width)
    instructor.goto(page.url + "review/")
    expect(instructor.locator(".marks-row.lost")).to_have_count(1)
    assert fits_the_screen(instructor)
    grade_by_keyboard(instructor)

    pdf = download_pdf(page)
    assert pdf.count("Рисунок" if language == "ru" else "Figure") == figures
    assert "100. Образцова" in pdf


def test_a_diagram_built_by_pointing_is_answered_on_the_drawing(visit):
    page, _data = start(visit, "hydraulics", "en", 1280)
    for _element in range(7):
        press(page, "Add in series")
    press(page, "Add in parallel")
    expect(page.locator("[name=diagram]")).to_have_value(
        "series(A1, A2, A3, A4, A5, A6, parallel(A7, A8))"
    )
    press(page, "Check")

    expect(page.locator("#notes-diagram")).to_contain_text("If only A")
    expect(page.locator("#notes-diagram svg")).to_have_count(2)
    expect(page.locator('[name="block_reliability.1"]')).to_be_visible()
