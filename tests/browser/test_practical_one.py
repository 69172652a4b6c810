import pytest
from playwright.sync_api import expect

from practicals.models import Work
from tests.browser.actions import (
    download_pdf,
    fill_in,
    fits_the_screen,
    grade_by_keyboard,
    paste,
    press,
)
from tests.helpers import NORMAL_1
from tests.students import non_restorable


def saved_entries():
    return Work.objects.get(enrolment__student__username="student1").draft.entries


@pytest.fixture
def worksheet(visit):
    page = visit("student1")
    press(page, "Start")
    page.wait_for_url("**/work/*/")
    return page


@pytest.mark.parametrize(
    ("language", "width", "decimal", "figure"),
    [("ru", 360, ",", "Рисунок"), ("en", 1280, ".", "Figure")],
)
def test_from_a_variant_with_one_slip_to_a_graded_pdf(visit, language, width, decimal, figure):
    student = visit("student1", language, width)
    press(student, "Start")
    for law in ("exponential", "normal"):
        student.click(f"[name=add-trial][value={law}]")
        student.wait_for_url(f"**#parameters-{law}")
        inputs = NORMAL_1 | {"law": law}
        fill_in(student, non_restorable.fields(inputs, mistake="divisor-n-minus-1"), decimal)
    student.fill("[name=conclusions]", "Wear-out.")
    press(student, "Check")
    expect(student.locator('[data-cell="variance"]')).to_have_attribute("data-verdict", "mistake")
    expect(student.locator(".notes li")).to_have_count(1)
    assert fits_the_screen(student)
    press(student, "Hand in…")
    press(student, "Hand in")
    student.wait_for_url("**/reports/*/")

    instructor = visit("instructor", language, width)
    instructor.click("text=Надёжность авиационной техники")
    instructor.locator(".rows a").first.click()
    instructor.locator("tr", has_text="Примеров").get_by_role("link").click()
    expect(instructor.locator(".marks-row.lost")).to_have_count(1)
    assert fits_the_screen(instructor)
    grade_by_keyboard(instructor)

    student.reload()
    # One quantity of 23.5 is lost: each of the two trials weighs a half.
    expect(student.locator(".outcome h2")).to_contain_text(f"96{decimal}6")
    assert fits_the_screen(student)
    assert download_pdf(student).count(figure) == 3


def test_a_pasted_column_fills_a_row_and_redraws_its_histogram(worksheet):
    image = worksheet.locator("[data-figure=survival_chart] img")
    before = image.get_attribute("src")
    paste(worksheet, '[name="survival.0"]', "1\r\n0,65\r\n0,3\r\n0,2\r\n0,1\r\n")

    expect(image).not_to_have_attribute("src", before)
    assert list(saved_entries().values()) == ["1", "0,65", "0,3", "0,2", "0,1"]
    assert image.evaluate("image => image.decode().then(() => image.naturalWidth)") > 0


def test_a_pasted_block_fills_rows(worksheet):
    paste(worksheet, '[name="counts.3"]', "2\t2\n16\t18")
    expect(worksheet.locator("#save-state")).to_have_text("Saved")
    assert saved_entries() == {
        "counts.3": "2",
        "counts.4": "2",
        "failed_before.3": "16",
        "failed_before.4": "18",
    }


def test_changing_the_edges_keeps_what_was_typed(worksheet):
    worksheet.fill("[name=mean]", "510")
    worksheet.fill("[name=edges]", "400 450 500 550 600 650 700")
    worksheet.press("[name=edges]", "Enter")
    expect(worksheet.locator('[name="counts.5"]')).to_be_visible()
    expect(worksheet.locator("[name=mean]")).to_have_value("510")


def test_enter_moves_to_the_next_cell(worksheet):
    worksheet.press("[name=mean]", "Enter")
    expect(worksheet.locator("[name=variance]")).to_be_focused()


def test_entries_survive_a_lost_connection(worksheet):
    worksheet.context.set_offline(True)
    worksheet.fill("[name=mean]", "510")
    expect(worksheet.locator("#save-state")).to_contain_text("no connection")
    worksheet.context.set_offline(False)
    press(worksheet, "Check")
    expect(worksheet.locator("#save-state")).to_have_text("Saved")
    assert saved_entries() == {"mean": "510"}


def test_entries_survive_a_tab_closed_with_no_connection(worksheet):
    context, url = worksheet.context, worksheet.url
    worksheet.wait_for_load_state()
    context.set_offline(True)
    worksheet.fill("[name=mean]", "510")
    worksheet.close()
    context.set_offline(False)
    page = context.new_page()
    page.goto(url)
    expect(page.locator("#save-state")).to_have_text("Saved")
    assert saved_entries() == {"mean": "510"}


def test_entries_survive_an_expired_sign_in(visit, worksheet):
    worksheet.context.clear_cookies(name="sessionid")
    worksheet.fill("[name=mean]", "510")
    expect(worksheet.locator("#save-state")).to_contain_text("sign in again")
    visit.sign_in(worksheet.context.new_page(), "student1")
    press(worksheet, "Check")
    expect(worksheet.locator("#save-state")).to_have_text("Saved")
    assert saved_entries() == {"mean": "510"}


def test_the_worksheet_works_without_javascript(visit):
    page = visit("student1", java_script_enabled=False)
    press(page, "Start")
    page.fill("[name=mean]", "510")
    press(page, "Check")
    expect(page.locator('[data-cell="mean"]')).to_have_attribute("data-verdict", "correct")
