"""A whole term, from an empty database to the gradebook. The people are invented."""

import io
from pathlib import Path

import openpyxl
import pytest
from django.core.management import call_command
from playwright.sync_api import expect

from practicals.models import Work
from tests.browser.actions import fill_in, grade_by_keyboard, press
from tests.students import non_restorable

ROSTER = """№;ФИО;Группа;Номер зачётки
1;Выдумкин Иван;Т-1;001
2;Мнимова Анна;Т-1;002
3;Условный Глеб;Т-1;003
"""


@pytest.fixture
def passwords(live_server):
    printed = io.StringIO()
    call_command("add_instructor", "Admin", "Ada", "--administrator", stdout=printed)
    return {"admin.a": printed.getvalue().split()[-1]}


def fill(page, **fields):
    for name, text in fields.items():
        page.fill(f"[name={name}]:visible", text)


def enter_with(visit, code):
    page = visit()
    press(page, "Sign in")
    press(page, "Sign in with a code")
    fill(page, code=code, password="a long enough one", repeated="a long enough one")
    page.click("main button")
    expect(page.locator("h1")).to_have_text("Courses")
    return page


def hand_in(student, mistake):
    student.wait_for_url("**/work/*/")
    data = Work.objects.get(pk=student.url.split("/")[-2]).data
    student.click("[name=add-trial][value=normal]")
    student.wait_for_url("**#parameters-normal")
    fill_in(student, non_restorable.fields(data | {"law": "normal"}, mistake=mistake))
    fill(student, conclusions="The items wear out.")
    press(student, "Hand in…")
    press(student, "Hand in")
    expect(student.locator(".outcome")).to_contain_text("Receipt")


@pytest.mark.slow
def test_a_term_runs_without_a_terminal(visit):
    administrator = visit("admin.a")
    press(administrator, "Instructors")
    fill(administrator, last_name="Образцова", first_name="Вера")
    press(administrator, "Add the instructor")

    instructor = enter_with(visit, administrator.inner_text(".slips code"))
    press(instructor, "New course")
    fill(instructor, title="Reliability of aircraft")
    press(instructor, "Create the course")
    press(instructor, "Add students")
    roster = {"name": "list.csv", "mimeType": "text/csv", "buffer": ROSTER.encode("cp1251")}
    instructor.set_input_files("[type=file]", roster)
    press(instructor, "Preview the import")
    press(instructor, "Import these students")
    expect(instructor.locator(".slips code")).to_have_count(3)
    codes = instructor.locator(".slips code").all_inner_texts()
    press(instructor, "Done")
    press(instructor, "Assignments")
    press(instructor, "New assignment")
    instructor.select_option("[name=variants]", "printed")
    instructor.select_option("[name=scale]", "five")
    press(instructor, "Save")
    expect(instructor.locator(".status-new")).to_have_count(3)

    for code, mistake in zip(codes, ["hazard-over-all", None], strict=False):
        student = enter_with(visit, code)
        press(student, "Start")
        hand_in(student, mistake)

    press(instructor, "Queue")
    for key, name in (("n", "Выдумкин"), ("n", "Мнимова"), ("p", "Выдумкин")):
        instructor.wait_for_load_state()
        with instructor.expect_navigation():
            instructor.keyboard.press(key)
        expect(instructor.locator("h1")).to_contain_text(name)
    grade_by_keyboard(instructor, "100")
    instructor.click(".trail a")
    press(instructor, "Accept the ticked reports")
    press(instructor, "Mistakes")
    expect(instructor.locator("section", has_text="Not started")).to_contain_text("Условный")

    press(instructor, "Reliability of aircraft")
    press(instructor, "Gradebook")
    with instructor.expect_download() as download:
        press(instructor, "Download XLSX")
    sheet = openpyxl.load_workbook(io.BytesIO(Path(download.value.path()).read_bytes())).active
    # The slip spoils four cells of five in one quantity of 24, and the rubric gave 1 of 6.
    points = round(80 * (1 - 0.8 / 24) + 20 / 6, 1)
    assert [(row[2], *row[4:]) for row in list(sheet.values)[1:]] == [
        ("001", points, 4),
        ("002", 100, 5),
        ("003", None, None),
    ]
